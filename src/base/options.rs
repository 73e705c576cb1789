//! The one definition of a job's options.

/// Defines a struct of options from each field's type and default, with `DEFAULT` and a `with_`
/// method for each. The C header, the C++ structs and Python all take their defaults from here.
macro_rules! options {
    (
        $(#[$attribute:meta])*
        pub struct $name:ident {
            $($(#[$doc:meta])* $field:ident, $with:ident: $type:ty = $default:expr,)+
        }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        $(#[$attribute])*
        #[non_exhaustive]
        pub struct $name {
            $(
                $(#[$doc])*
                #[doc = concat!("\n\nThe default is `", stringify!($default), "`.")]
                pub $field: $type,
            )+
        }

        impl $name {
            /// Each field's default.
            pub const DEFAULT: Self = Self { $($field: $default),+ };

            $(
                #[doc = concat!("Sets [`", stringify!($field), "`](Self::", stringify!($field), ").")]
                #[must_use]
                pub const fn $with(self, $field: $type) -> Self {
                    Self { $field, ..self }
                }
            )+
        }

        impl Default for $name {
            fn default() -> Self {
                Self::DEFAULT
            }
        }
    };
}
pub(crate) use options;
