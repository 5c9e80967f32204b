//! Writes a code as a pure or bordered double circulant (Tjhai et al. 2006, section 2.1).

use super::DoubleCirculant;
use crate::algebra::Matrix;
use crate::algebra::polynomial::Polynomial;
use crate::algebra::prime::rotation_cycles;
use crate::error::quoted;
use crate::group::{Action, Element};
use crate::text_form::display_as_serialised;
use crate::{Code, Error, Result};
use serde::{Deserialize, Serialize};
use std::str::FromStr;

/// The two shapes of a double circulant matrix (Tjhai et al. 2006, eqs. 1 and 2).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Form {
    /// [I | R] with R circulant.
    Pure,
    /// [I | B], where B is R with a row of ones above, a column of ones after, and a corner.
    Bordered,
}

/// A code written as a double circulant.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CirculantForm {
    /// The shape.
    pub kind: Form,
    /// The size of R.
    pub size: usize,
    /// The first row of R, as a sum of powers of x.
    pub polynomial: String,
    /// The same in hexadecimal, bit i being the coefficient of x^i.
    pub hex: String,
    /// The corner of a bordered form.
    pub corner: Option<u8>,
    /// Column j of the form is coordinate `columns[j]` of the code.
    pub columns: Vec<usize>,
}

display_as_serialised!(Form);

impl FromStr for Form {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let named =
            [Self::Pure, Self::Bordered].into_iter().find(|form| form.to_string().eq_ignore_ascii_case(text.trim()));
        named.ok_or_else(|| Error::new(format!("{} is not a form; the forms are pure and bordered", quoted(text))))
    }
}

pub(crate) fn circulant_form(code: &Code, kind: Form) -> Result<(Matrix, CirculantForm)> {
    let (orders, obstacle) = match (code.action(), kind) {
        (Some(Action { p, copies: 1 }), Form::Pure) => {
            (pure_orders(p), "the two orbits of an element of order (p+1)/2 are not information sets")
        }
        (Some(Action { p, copies: 1 }), Form::Bordered) => {
            (bordered_orders(p), "neither the residues nor the non-residues, with 0 or ∞, are an information set")
        }
        (Some(Action { p, .. }), Form::Bordered) => {
            let order = [2 * p + 1].into_iter().chain(0..p).chain(p + 1..2 * p + 1).chain([p]);
            (vec![order.collect()], "its left half is not an information set")
        }
        (Some(_), Form::Pure) => (Vec::new(), "a quadratic double circulant code has its bordered form only"),
        (None, _) => {
            let has_room =
                2 * code.dimension() == code.length() && code.dimension() > usize::from(kind == Form::Bordered);
            let own_order = has_room.then(|| (0..code.length()).collect());
            (own_order.into_iter().collect(), "it has none in its own order, and others are tried for eqr and qdc only")
        }
    };
    let found = orders.into_iter().find_map(|columns| in_order(&code.generator, kind, columns));
    found.ok_or_else(|| {
        Error::new(format!("no {kind} double circulant form of {} is known: {obstacle}", code.spec.label()))
    })
}

fn pure_orders(p: usize) -> Vec<Vec<usize>> {
    let element = Element::of_order(p, p.div_ceil(2));
    let orbit = |start: usize| -> Vec<usize> {
        std::iter::successors(Some(start), |&y| Some(element.apply(y))).take(p.div_ceil(2)).collect()
    };
    let first = orbit(p);
    let second = orbit((0..p).find(|y| !first.contains(y)).expect("an orbit is half of the points"));
    vec![[first.clone(), second.clone()].concat(), [second, first].concat()]
}

fn bordered_orders(p: usize) -> Vec<Vec<usize>> {
    let [residues, non_residues] = rotation_cycles(p);
    let cycles = [[&non_residues[..], &residues].concat(), [&residues[..], &non_residues].concat()];
    let borders = [(p, 0), (0, p)].into_iter();
    borders.flat_map(|(first, last)| cycles.iter().map(move |inner| [&[first], &inner[..], &[last]].concat())).collect()
}

/// The form that the code takes with its columns in this order, if it has the shape bit for bit.
fn in_order(generator: &Matrix, kind: Form, columns: Vec<usize>) -> Option<(Matrix, CirculantForm)> {
    let k = generator.dimension();
    let mut matrix = generator.select(&columns);
    matrix.reduce_on(0..k);
    let border = usize::from(kind == Form::Bordered);
    let size = k - border;
    let first_row = Polynomial::from_word(&matrix.rows[border].select(&(k..k + size).collect::<Vec<_>>()));
    let corner = (kind == Form::Bordered).then(|| matrix.rows[0].get(2 * k - 1));
    let (polynomial, hex) = (first_row.to_string(), first_row.hex());
    (matrix == DoubleCirculant { size, first_row, corner }.matrix())
        .then(|| (matrix, CirculantForm { kind, size, polynomial, hex, corner: corner.map(u8::from), columns }))
}
