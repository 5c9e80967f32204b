//! Messages as JavaScript values.

use crate::{Order, Reply, Seat};
use js_sys::Array;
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
            fn to_js(&self) -> Result<JsValue, Error> {
                serde_wasm_bindgen::to_value(self)
            }

            fn from_js(value: JsValue) -> Result<Self, Error> {
                serde_wasm_bindgen::from_value(value)
            }
        }
    )*};
}

messages!(Order, Reply, Seat);

impl Order {
    /// What `postMessage` is to move, and not copy.
    pub fn transfer(&self) -> Array {
        if let Self::Record(_, parcel) = self { parcel.buffers() } else { Array::new() }
    }
}

impl Reply {
    /// What `postMessage` is to move, and not copy.
    pub fn transfer(&self) -> Array {
        if let Self::Delivery(_, parcel) = self { parcel.buffers() } else { Array::new() }
    }
}
