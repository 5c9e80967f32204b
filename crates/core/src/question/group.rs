//! The permutation automorphism group.

use super::{Context, Outcome, Question, Resources, Subject};
use crate::algebra::Bits;
use crate::automorphism::group_search::GroupSearch;
use crate::automorphism::search::Symmetry;
use crate::group::Orbits;
use crate::{Code, CodeSummary, Error, FORMAT, Integer, Permutation, Result};
use serde::{Deserialize, Serialize};

/// The permutations of the coordinates that map a code onto itself, or the subgroup found so far.
/// This is also the JSON that `gleason group` prints.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AutomorphismGroup {
    /// The version of this layout.
    pub format: u32,
    /// The code.
    pub code: CodeSummary,
    /// The order, once it is proved. Until then the fields below describe a subgroup.
    pub order: Option<Integer>,
    /// A lower bound on the order, which is the order once that is proved.
    pub at_least: Integer,
    /// Generators, each verified on the generator matrix. The trivial group has none.
    pub generators: Vec<Permutation>,
    /// The orbits on the coordinates.
    pub orbits: Vec<Vec<usize>>,
    /// The greatest t for which the group is t-transitive; 0 if it is intransitive.
    pub transitivity: usize,
}

impl AutomorphismGroup {
    fn new(search: &GroupSearch) -> Self {
        let (generators, at_least, transitivity) = search.group();
        let at_least = Integer::from(at_least);
        Self {
            format: FORMAT,
            code: search.code.summary(),
            order: search.is_done().then(|| at_least.clone()),
            at_least,
            orbits: Orbits::new(search.code.length(), &generators).lists(),
            generators,
            transitivity,
        }
    }

    /// How it acts on the coordinates, as a sentence.
    pub fn action(&self) -> String {
        let n = self.code.n;
        match (self.transitivity, self.orbits.len()) {
            _ if self.generators.is_empty() => "It moves no coordinate.".to_owned(),
            (0, orbits) => format!("It has {orbits} orbits on the {n} coordinates."),
            (1, _) => format!("It is transitive on the {n} coordinates."),
            (t, _) => format!("It is {t}-transitive on the {n} coordinates."),
        }
    }
}

/// Two codes are equivalent if and only if their canonical forms are equal. A later version may
/// choose other forms, so they are not to be stored.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CanonicalForm {
    length: usize,
    rows: Vec<Bits>,
}

impl CanonicalForm {
    pub(crate) fn new(code: &Code, symmetry: &Symmetry) -> Self {
        Self { length: code.length(), rows: symmetry.form(&code.generator) }
    }

    /// Its generator matrix, as rows of 0 and 1.
    pub fn rows(&self) -> Vec<String> {
        self.rows.iter().map(Bits::to_string).collect()
    }
}

/// The automorphism group of a code.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FindGroup(pub Subject);

impl Question for FindGroup {
    type Answer = AutomorphismGroup;

    async fn answer(self, cx: &Context<'_, AutomorphismGroup>) -> Result<AutomorphismGroup> {
        let mut told = None;
        let tell = |search: &GroupSearch| {
            if cx.is_due() && told.replace(search.found()) != Some(search.found()) {
                cx.publish(AutomorphismGroup::new(search));
            }
        };
        Ok(AutomorphismGroup::new(&search(self.0.code()?, GroupSearch::is_done, cx, tell).await))
    }

    fn outcome(group: &AutomorphismGroup) -> Outcome {
        Outcome::done_if(group.order.is_some())
    }

    fn absorb(known: &mut AutomorphismGroup, newer: AutomorphismGroup) {
        if newer.order.is_some() || newer.at_least >= known.at_least {
            *known = newer;
        }
    }
}

/// The canonical form of a code, with the group that the same search finds.
pub struct FindCanonicalForm(pub Subject);

impl Question for FindCanonicalForm {
    type Answer = (CanonicalForm, AutomorphismGroup);

    async fn answer(self, cx: &Context<'_, Self::Answer>) -> Result<Self::Answer> {
        let search = search(self.0.code()?, |search| search.by_search().is_some(), cx, |_| ()).await;
        let whole = search.by_search().ok_or_else(|| Error::stopped("stopped before the canonical form was found"))?;
        Ok((CanonicalForm::new(&search.code, whole), AutomorphismGroup::new(&search)))
    }
}

/// Searches until that is enough or it must stop, and shows `tell` how far it is after each round before that.
async fn search(
    code: &Code,
    is_enough: fn(&GroupSearch) -> bool,
    cx: &Resources<'_>,
    mut tell: impl FnMut(&GroupSearch),
) -> GroupSearch {
    let mut search = GroupSearch::new(code, cx.threads());
    while !cx.round(|pause| search.advance(is_enough, pause)).await && !cx.must_stop() {
        cx.show("Searching for automorphisms", None);
        tell(&search);
    }
    search
}
