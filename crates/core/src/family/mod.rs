//! The families of codes. Each is a module that reads its spec, builds its generator matrix and says what is
//! proved about it, and a line in [`ALL`].

mod circulant_form;
mod convolutional;
mod css;
mod cyclic;
mod deleted;
mod derived;
mod direct_sum;
mod double_circulant;
mod entry;
mod fields;
mod four_circulant;
mod grammar;
mod hamming;
mod multiples;
mod naming;
mod neighbour;
mod polar;
mod primes;
mod qdc;
mod qr;
mod quasi_cyclic;
mod reed_muller;
mod rows;
mod textbook;

pub(crate) use crate::code::DoubleCirculant;
pub(crate) use circulant_form::circulant_form;
pub use circulant_form::{CirculantForm, Form};
pub use css::CssCode;
pub(crate) use cyclic::Cyclic;
pub(crate) use derived::apply;
pub use entry::{FamilyEntry, Parameter};
pub(crate) use fields::check_length;
pub(crate) use multiples::Shortened;
pub(crate) use naming::Naming;
pub use primes::Family;
pub(crate) use rows::basis;

use crate::group::{KnownGroup, symmetries};
use crate::{Code, CodeSummary, Error, MAX_LENGTH, Result, Spec};

/// Every family, in the order in which the help and the page list them.
const ALL: &[Definition] = &[
    qr::EXTENDED,
    qr::CYCLIC,
    qdc::FAMILY,
    cyclic::FAMILY,
    cyclic::BCH,
    double_circulant::PURE,
    double_circulant::BORDERED,
    multiples::FAMILY,
    rows::FAMILY,
    qr::GOLAY,
    hamming::FAMILY,
    reed_muller::FAMILY,
    quasi_cyclic::FAMILY,
    four_circulant::FAMILY,
    polar::FAMILY,
    polar::PAC,
    polar::NR,
    convolutional::TAIL_BITING,
    convolutional::TERMINATED,
    derived::DUAL,
    derived::EXTENSION,
    derived::EVEN,
    deleted::PUNCTURE,
    deleted::SHORTEN,
    direct_sum::FAMILY,
    neighbour::FAMILY,
];

struct Definition {
    entry: FamilyEntry,
    /// Builds the code of a spec that the entry has read, given the codes that it is made from.
    build: fn(Spec, &[Code]) -> Result<Code>,
}

/// The entries apart from the builders, so that the page, which only reads specs, need not download those.
static ENTRIES: [FamilyEntry; ALL.len()] = {
    let (mut entries, mut i) = ([ALL[0].entry; ALL.len()], 0);
    while i < ALL.len() {
        entries[i] = ALL[i].entry;
        i += 1;
    }
    entries
};

impl Code {
    /// Builds the code that a spec names.
    pub fn new(spec: &Spec) -> Result<Self> {
        Some(Self::to_count(spec)?).filter(Self::has_matrix).ok_or_else(|| {
            Error::limit(format!(
                "{spec} is longer than the limit of {MAX_LENGTH} for a matrix; only its light weights can be counted"
            ))
        })
    }

    /// The same, but it may be a CRC that is too long for a matrix.
    pub(crate) fn to_count(spec: &Spec) -> Result<Self> {
        let family = ALL.iter().find(|family| family.entry.keyword == spec.keyword());
        let codes: Vec<Self> = spec.codes().iter().map(Self::new).collect::<Result<_>>()?;
        let mut code = (family.expect("a family made the spec").build)(spec.clone(), &codes)?;
        if code.known_automorphisms().is_empty() && code.has_matrix() && code.is_cyclic() {
            // Squaring maps every polynomial to a multiple of itself.
            code.group = KnownGroup::new(symmetries::cyclic(code.length(), 1 + code.length() % 2));
        }
        Ok(code)
    }
}

impl CodeSummary {
    /// That of the code that a spec names, even if it is too long for a matrix.
    pub fn new(spec: &Spec) -> Result<Self> {
        Code::to_count(spec).map(|code| code.summary())
    }
}

#[cfg(test)]
mod tests {
    use crate::{Code, FamilyEntry};

    #[test]
    fn the_known_automorphisms_preserve_the_code() {
        let others = [
            "eqr:17",
            "qr:17",
            "qdc:13",
            "cyclic:14:h=f1,f1",
            "bch:31:7",
            "ext(bch:63:3)",
            "ext(bch:63:7)",
            "bch:15:7",
            "rm:1:2",
            "rm:0:1",
            "qc:6:1,0,0x7/0,0x3,0x2d",
            "fc:7:0x13:0x2f",
            "shorten(golay;23)",
            "puncture(bdc:5:0x7:1;0,11)",
            "neighbour(dc:4:0x7;11110000)",
            "matrix:1101000,0110100,0011010,0001101",
        ];
        for spec in FamilyEntry::all().iter().map(FamilyEntry::example).chain(others.map(String::from)) {
            let code = Code::new(&spec.parse().unwrap()).unwrap();
            assert!(code.known_automorphisms().iter().all(|g| g.maps(&code.generator, &code.generator)), "{spec}");
            assert!(!code.known_automorphisms().is_empty() || !others.contains(&&*spec), "{spec}");
        }
    }
}
