//! Every public item of release 0.1.0, with its signature. This compiles only while none of them is broken, so
//! change no line here: add beside the item instead.
#![allow(clippy::type_complexity, reason = "the signatures are spelled out as they were released")]

mod checkpoint;
mod cyclic;
mod export;
mod lecture;
mod referee;
mod root;

use gleason_core::{
    Backend, Candidate, Check, CirculantForm, Code, CodeSummary, CongruenceReport, Congruences, Cost, DerivedFrom,
    Error, FORMAT, Family, FinishedBlock, FixedSubcode, Form, Gleason, GleasonKind, Integer, MAX_LENGTH, MatrixReport,
    Method, Plan, PlanSummary, PrimePower, Progress, Report, Request, Result, Runner, Share, Source, Spec, Speed,
    Status, Suggestion, Weight, WeightRange, complete, describe_duration, widest_range,
};
use num_bigint::{BigInt, BigUint};
use serde::{Serialize, de::DeserializeOwned};
use std::fmt::{Debug, Display};
use std::{
    collections::BTreeMap,
    hash::Hash,
    iter::Sum,
    ops::{Range, RangeInclusive},
    str::FromStr,
    sync::Arc,
};

/// What a record with floats in it can do.
trait InexactData: Clone + Debug + PartialEq + Serialize + DeserializeOwned + Send + Sync {}
impl<T: Clone + Debug + PartialEq + Serialize + DeserializeOwned + Send + Sync> InexactData for T {}

trait Data: InexactData + Eq {}
impl<T: InexactData + Eq> Data for T {}

macro_rules! implements {
    ($type:ty: $($bound:path),*) => {
        const _: () = {
            const fn check<T>() where $(T: $bound),* {}
            check::<$type>()
        };
    };
}

/// It may gain fields.
macro_rules! open_struct {
    ($type:ident { $($field:ident: $field_type:ty),* }) => {
        $(const _: fn(&mut $type) -> &mut $field_type = |record| &mut record.$field;)*
    };
}

/// A user can build it, so a new field is a break.
macro_rules! closed_struct {
    ($type:ident { $($field:ident: $field_type:ty),* }) => {
        const _: fn($($field_type),*) -> $type = |$($field),*| $type { $($field),* };
    };
}

/// It may gain variants.
macro_rules! open_enum {
    ($type:ident { $($variant:ident $(($($part:ty),*))?),* }) => {
        $(const _: $(fn($($part),*) ->)? $type = $type::$variant;)*
    };
}

/// A user can match it without a wildcard, so a new variant is a break.
macro_rules! closed_enum {
    ($type:ident { $($variant:ident $(($($part:ty),*))?),* }) => {
        open_enum!($type { $($variant $(($($part),*))?),* });
        const _: fn($type) = |value| match value {
            $($type::$variant { .. } => {})*
        };
    };
}

use {closed_enum, closed_struct, implements, open_enum, open_struct};
