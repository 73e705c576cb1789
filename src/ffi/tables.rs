//! The C form of enums and options, each from one table. `tests/generated` makes the C header and
//! the C++ options from the same tables.

use crate::base::Error;

/// A Rust value that C holds as a number.
pub(super) trait CValue: Sized {
    type Raw: Copy;

    fn to_c(self) -> Self::Raw;
    /// `name` is the argument's, for the message.
    fn from_c(name: &str, raw: Self::Raw) -> Result<Self, Error>;
}

/// The numbers that are the same in both languages.
pub(super) trait Plain: Copy {}
impl Plain for u32 {}
impl Plain for f64 {}

impl<V: Plain> CValue for V {
    type Raw = V;

    fn to_c(self) -> V {
        self
    }

    fn from_c(_: &str, raw: V) -> Result<V, Error> {
        Ok(raw)
    }
}

#[cold]
pub(super) fn unknown_constant(name: &str, value: u32, names: &str) -> Error {
    Error::invalid(format_args!("{name} is {value}, but must be one of {names}"))
}

#[inline(always)]
pub(super) fn check_flags(name: &str, value: u32, known: u32) -> Result<(), Error> {
    match value & !known {
        0 => Ok(()),
        rest => Err(Error::invalid(format_args!("{name} has the unknown bits {rest:#x}"))),
    }
}

/// Defines the C constant of each variant of an enum. `$names` stands for them all in messages.
macro_rules! c_enum {
    ($type:ident, $names:literal { $($(#[$doc:meta])* $variant:ident: $constant:ident = $value:literal,)+ }) => {
        $($(#[$doc])* pub const $constant: u32 = $value;)+

        impl $crate::ffi::tables::CValue for $type {
            type Raw = u32;

            fn to_c(self) -> u32 {
                match self { $(Self::$variant => $constant),+ }
            }

            #[inline(always)]
            fn from_c(name: &str, raw: u32) -> Result<Self, $crate::base::Error> {
                match raw {
                    $($constant => Ok(Self::$variant),)+
                    _ => Err($crate::ffi::tables::unknown_constant(name, raw, $names)),
                }
            }
        }
    };
}
pub(super) use c_enum;

/// Defines the C struct of some options: its size, and then these fields. A field has the name and
/// type of a Rust option, or is a list of flags, each with the option that it sets. A flag without
/// a value is defined elsewhere. `$init` writes the defaults.
///
/// Fields are only ever added at the end, and zero must be the default of each that is added. The
/// second form is for options that C holds as bare flags.
macro_rules! c_options {
    (
        $(#[$doc:meta])*
        $raw:ident for $type:ident, $argument:literal $(, $init:ident)? {
            $($(#[$field_doc:meta])* $field:ident: $kind:tt,)+
        }
    ) => {
        $(c_options!(@constants $kind);)+

        $(#[$doc])*
        #[repr(C)]
        #[derive(Clone, Copy)]
        pub struct $raw {
            pub size: u32,
            $(pub $field: c_options!(@raw $kind),)+
        }

        const _: () = assert!(
            size_of::<$raw>() == 4 $(+ size_of::<c_options!(@raw $kind)>())+,
            "a field is padded: put a `reserved: [],` there",
        );

        // SAFETY: it is numbers without padding, of which the size is the first.
        unsafe impl $crate::ffi::options::Extensible for $raw {
            type Checked = $type;
            const NAME: &str = $argument;
            const WIDE_FROM: usize = {
                let mut first = size_of::<Self>();
                $(if size_of::<c_options!(@raw $kind)>() == 8 && first == size_of::<Self>() {
                    first = std::mem::offset_of!(Self, $field);
                })+
                first
            };

            fn from_checked(checked: $type) -> Self {
                let size = size_of::<Self>() as u32;
                Self { size, $($field: c_options!(@write checked.$field: $kind)),+ }
            }

            #[inline(always)]
            fn check(self) -> Result<$type, $crate::base::Error> {
                let mut checked = $type::DEFAULT;
                $(c_options!(@read checked.$field: $kind =
                    concat!($argument, ".", stringify!($field)), self.$field);)+
                Ok(checked)
            }
        }

        $(
            #[unsafe(no_mangle)]
            pub unsafe extern "C" fn $init(options: *mut $raw, size: usize) -> $crate::ffi::status::tsw_status {
                // SAFETY: the C contract.
                let written = unsafe { $crate::ffi::options::write(options, size, $type::DEFAULT) };
                $crate::ffi::status::status_of(&written)
            }
        )?
    };
    ($type:ident $flags:tt) => {
        c_options!(@constants $flags);

        impl $crate::ffi::tables::CValue for $type {
            type Raw = u32;

            fn to_c(self) -> u32 {
                c_options!(@write self.flags: $flags)
            }

            fn from_c(name: &str, raw: u32) -> Result<Self, $crate::base::Error> {
                let mut checked = Self::DEFAULT;
                c_options!(@read checked.flags: $flags = name, raw);
                Ok(checked)
            }
        }
    };

    (@constants [$($(#[$doc:meta])* $option:ident: $flag:ident $(= $bit:literal)?,)*]) => {
        $($(pub const $flag: u32 = $bit;)?)*
    };
    (@constants $type:ident) => {};

    (@raw [$($flags:tt)*]) => { u32 };
    (@raw $type:ident) => { <$type as $crate::ffi::tables::CValue>::Raw };

    (@write $from:ident.$field:ident: [$($(#[$doc:meta])* $option:ident: $flag:ident $(= $bit:literal)?,)*]) => {
        0 $(| if $from.$option { $flag } else { 0 })*
    };
    (@write $from:ident.$field:ident: $type:ident) => { $crate::ffi::tables::CValue::to_c($from.$field) };

    (@read $to:ident.$field:ident: [$($(#[$doc:meta])* $option:ident: $flag:ident $(= $bit:literal)?,)*] = $name:expr, $raw:expr) => {
        $crate::ffi::tables::check_flags($name, $raw, 0 $(| $flag)*)?;
        $($to.$option = $raw & $flag != 0;)*
    };
    (@read $to:ident.$field:ident: $type:ident = $name:expr, $raw:expr) => {
        $to.$field = $crate::ffi::tables::CValue::from_c($name, $raw)?;
    };
}
pub(super) use c_options;
