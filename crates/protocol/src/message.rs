//! Messages as JavaScript values. The conversions are compiled in this crate, which is built for size.

use crate::{Delivery, Order, Reply, Seat};
use serde_wasm_bindgen::Error;
use wasm_bindgen::JsValue;

/// What `postMessage` carries.
pub trait Message: Sized {
    fn to_js(&self) -> Result<JsValue, Error>;
    fn from_js(value: JsValue) -> Result<Self, Error>;
}

macro_rules! messages {
    ($($name:ty),*) => {$(
        impl Message for $name {
            #[inline(never)]
            fn to_js(&self) -> Result<JsValue, Error> {
                serde_wasm_bindgen::to_value(self)
            }

            #[inline(never)]
            fn from_js(value: JsValue) -> Result<Self, Error> {
                serde_wasm_bindgen::from_value(value)
            }
        }
    )*};
}

messages!(Delivery, Order, Reply, Seat);
