//! Link-time optimisation runs at the level of the last crate. This one is empty, so that it can be built for
//! speed while the worker is built for size.

pub use gleason_worker::*;
