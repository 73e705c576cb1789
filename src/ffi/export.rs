//! One generic body for the `_f32` and `_f64` symbols of a function.

/// Defines each generic function `NAME`, and exports it as `NAME_f32` and `NAME_f64`.
/// `tests/generated` expands it in the same way for cbindgen.
macro_rules! per_scalar {
    ($(
        $(#[$attribute:meta])*
        pub unsafe fn $name:ident<T>($($argument:ident: $type:ty),* $(,)?) $(-> $output:ty)?
        $body:block
    )+) => {$(
        $(#[$attribute])*
        #[inline(always)]
        unsafe fn $name<T: $crate::geometry::Scalar>($($argument: $type),*) $(-> $output)? $body

        per_scalar!(@export f32, $name($($argument: $type),*) $(-> $output)?);
        per_scalar!(@export f64, $name($($argument: $type),*) $(-> $output)?);
    )+};

    (@export $scalar:ident, $name:ident($($argument:ident: $type:ty),*) $(-> $output:ty)?) => {
        const _: () = {
            type T = $scalar;

            #[unsafe(export_name = concat!(stringify!($name), "_", stringify!($scalar)))]
            unsafe extern "C" fn export($($argument: $type),*) $(-> $output)? {
                // SAFETY: the body asks what this function does, the C contract.
                unsafe { $name::<T>($($argument),*) }
            }
        };
    };
}

pub(super) use per_scalar;
