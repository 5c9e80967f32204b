//! The families of codes, each in a module that builds its generator matrix and says what is proved about it.

mod circulant_form;
mod cyclic;
mod derived;
mod double_circulant;
mod fields;
mod primes;
mod qdc;
mod qr;
mod rows;
mod shortened;

pub(crate) use circulant_form::circulant_form;
pub use circulant_form::{CirculantForm, Form};
pub(crate) use cyclic::{Bch, Cyclic};
pub(crate) use derived::apply;
pub(crate) use double_circulant::DoubleCirculant;
pub(crate) use fields::check_length;
pub use primes::Family;
pub(crate) use rows::{Rows, basis};
pub(crate) use shortened::Shortened;

use crate::spec::{Spec, Term};
use crate::{Code, Result};

pub(crate) fn build(spec: &Spec) -> Result<Code> {
    match &spec.0 {
        &Term::Prime(family, p) => {
            family.validate(p)?;
            Ok(match family {
                Family::Eqr => qr::extended(p),
                Family::Qr => qr::cyclic(p),
                Family::Qdc => qdc::build(p),
            })
        }
        Term::DoubleCirculant(term) => Ok(term.build(spec.clone())),
        Term::Cyclic(term) => Ok(term.build(spec.clone())),
        Term::Bch(term) => Ok(term.build(spec.clone())),
        Term::Shortened(term) => Ok(term.build(spec.clone())),
        Term::Rows(term) => Ok(term.build(spec.clone())),
        Term::Applied(operation, inner) => apply(*operation, &build(inner)?),
    }
}
