//! The list of methods. The grammar, the help, the page and `auto` all follow it.

use super::{Counter, CounterRecipe, Prices};
use crate::Code;
use crate::error::{Error, Result, Suggestion, quoted};
use crate::text_form::serde_as_text;
use num_bigint::BigUint;
use std::{fmt, str::FromStr, sync::Arc};

/// What a method is asked to plan: the count of a code's weights up to `heaviest`.
#[derive(Clone, Copy)]
pub(crate) struct Task<'a> {
    pub code: &'a Code,
    /// No weight below this is wanted, though a method may count them.
    pub lightest: usize,
    pub heaviest: usize,
    pub prices: &'a Prices,
}

impl<'a> Task<'a> {
    pub fn up_to(code: &'a Code, heaviest: usize, prices: &'a Prices) -> Self {
        Self { code, lightest: 0, heaviest, prices }
    }
}

/// What a method can do besides count a code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ability {
    /// Count a summand: its tallies are sums alone, and its stages are all known beforehand.
    Summand,
    /// Count the light words at a pole.
    Pole,
    Cosets,
    /// Tally a coset's words by their classes.
    Classes,
    /// Hand over the words that it counts.
    Words,
    /// Those are only some of each orbit of the known group.
    ByOrbits,
}

macro_rules! methods {
    ($($(#[$doc:meta])* $variant:ident: $module:ident [$($ability:ident)*],)*) => {
        /// A way of counting.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub enum Method {
            /// Whichever of the others applies and has the least estimated cost.
            #[default]
            Auto,
            $($(#[$doc])* $variant,)*
        }

        impl Method {
            /// Every method, `Auto` first.
            pub const ALL: &[Self] = &[Self::Auto, $(Self::$variant),*];

            /// Its name in a link or a command.
            pub fn name(self) -> &'static str {
                match self {
                    Self::Auto => "auto",
                    $(Self::$variant => super::$module::NAME,)*
                }
            }

            pub(crate) fn can(self, ability: Ability) -> bool {
                match self {
                    Self::Auto => false,
                    $(Self::$variant => [$(Ability::$ability),*].contains(&ability),)*
                }
            }

            /// No plan of this method for the task costs less.
            pub(crate) fn least_cost(self, task: Task) -> BigUint {
                match self {
                    Self::Auto => BigUint::ZERO,
                    _ if !task.code.has_matrix() => BigUint::ZERO,
                    $(Self::$variant => super::$module::least_cost(task),)*
                }
            }

            /// Plans the task, or says why the method does not apply.
            pub(crate) fn choose(self, task: Task) -> Result<Arc<dyn Counter>> {
                self.admit(task.code)?;
                let chosen = match self {
                    Self::Auto => Self::cheapest(&Self::ALL[1..], task),
                    Self::Exhaustive if !task.code.has_matrix() => super::syndromes::choose_with_dual(task),
                    $(Self::$variant => super::$module::choose(task),)*
                };
                chosen.map_err(|cause| self.refusal(task.code, &cause))
            }
        }

        impl CounterRecipe {
            /// The counter that this was made from. It chooses nothing.
            pub(crate) fn build(&self, code: &Code) -> Result<Arc<dyn Counter>> {
                self.require(self.heaviest <= code.reach() && self.planned <= self.stages.len())?;
                self.method.admit(code)?;
                let counter = match self.method {
                    Method::Auto => Err(self.unsound()),
                    Method::Exhaustive if !code.has_matrix() => super::syndromes::build(code, self),
                    $(Method::$variant => super::$module::build(code, self),)*
                }?;
                self.require(Self::of(&*counter) == *self).map(|()| counter)
            }
        }
    };
}

// Of two methods that cost the same, `auto` takes the earlier.
methods! {
    /// Visits every word.
    Exhaustive: exhaustive [Summand],
    /// Visits the words that are light on one of several disjoint information sets (Tjhai et al. 2008).
    InformationSets: information_sets [Summand Pole Words],
    /// Visits those that are light on one half, where the other half mirrors it (Tjhai et al. 2006, eq. 7).
    Halved: halved [Summand Pole],
    /// Visits a few images of each word under PSL2(p), and counts its orbit at the lowest one.
    LowestImage: lowest_image [Summand Pole Words ByOrbits],
    /// Visits one word of a cyclic or double circulant code for each class of cycles (Goethals 1966).
    Cycles: cycles [Summand],
    /// Visits the words of such a code that are light on an information set, a few for each cycle.
    Rotation: rotation [Summand Pole],
    /// Counts the two summands of a direct sum, and multiplies their enumerators.
    Summands: summands [Summand],
    /// Counts the lightest words of a singly-even self-dual code and of its shadow (Conway and Sloane 1990).
    Shadow: shadow [],
    /// Counts the lightest weights, finds the next ones by chance, and proves that none is missing.
    Squeeze: squeeze [],
    /// Scans as `LowestImage` does, until the squeeze's identity proves that no orbit is missing.
    ClosedScan: closed_scan [],
    /// Searches as `Squeeze` does, but keeps only a fingerprint of each orbit.
    ClosedSearch: closed_search [],
    /// Visits the lowest images of each orbit under any known group.
    Orbits: orbits [Pole Cosets Classes Words ByOrbits],
    /// Finds one position of each word of a CRC by the syndrome of the others. It needs no matrix.
    Syndromes: syndromes [],
    /// Joins halves of the words that are light on one of several information sets, which may overlap.
    OverlappingSets: overlapping_sets [Summand Pole Cosets Classes Words],
    /// Interpolates the enumerator from light words of the code, its dual and two cosets, and from signed sums.
    Poles: poles [Summand],
    /// Follows the paths of a successive-cancellation decoder that can end in a light word.
    PolarTree: polar_tree [Summand Pole Cosets Classes Words],
    /// Builds each light word along the sparse checks that it would violate.
    SparseChecks: sparse_checks [Summand Pole Cosets Classes Words ByOrbits],
    /// Adds up the weights of all paths through the code's trellis.
    Trellis: trellis [Summand Pole Cosets],
}

impl Method {
    pub(crate) fn all_that_can(ability: Ability) -> impl Iterator<Item = Self> {
        Self::ALL.iter().copied().filter(move |method| method.can(ability))
    }

    /// The cheapest plan by any of `methods`, or the first one's reason if none applies.
    pub(crate) fn cheapest(methods: &[Self], task: Task) -> Result<Arc<dyn Counter>> {
        let offers = methods.iter().map(|method| (method.least_cost(task), method));
        Self::best_offer(offers, |method| method.choose(task).map(|counter| (counter.cost().total(), counter)))
    }

    /// The result of least rank, the earliest of equals, or else the first error. Each offer comes with a
    /// rank that its result cannot undercut, so those that cannot win are never planned.
    pub(crate) fn best_offer<R: Ord, O, T>(
        offers: impl Iterator<Item = (R, O)>,
        plan: impl Fn(O) -> Result<(R, T)>,
    ) -> Result<T> {
        let mut offers: Vec<((R, usize), O)> = offers.zip(0..).map(|((least, offer), i)| ((least, i), offer)).collect();
        offers.sort_by(|a, b| a.0.cmp(&b.0));
        let (mut best, mut refusals) = (None::<((R, usize), T)>, Vec::new());
        for (least, offer) in offers {
            if best.as_ref().is_some_and(|(rank, _)| *rank < least) {
                break;
            }
            match plan(offer).map(|(rank, planned)| ((rank, least.1), planned)) {
                Ok(next) if best.as_ref().is_none_or(|(rank, _)| next.0 < *rank) => best = Some(next),
                Ok(_) => {}
                Err(refusal) => refusals.push((least.1, refusal)),
            }
        }
        let first_refusal = || refusals.into_iter().min_by_key(|&(i, _)| i).expect("there is an offer").1;
        best.map(|(_, planned)| planned).ok_or_else(first_refusal)
    }

    /// Refuses a coset, or a code without a matrix, unless the method can count it.
    pub(crate) fn admit(self, code: &Code) -> Result<()> {
        let needed = if code.classes().is_some() { Ability::Classes } else { Ability::Cosets };
        if code.coset.is_some() && !self.can(needed) {
            return Err(self.refusal(code, &Error::new("it counts no coset")));
        }
        if code.has_matrix() || matches!(self, Self::Auto | Self::Exhaustive | Self::Syndromes) {
            return Ok(());
        }
        let cause = "it needs a matrix; so long a CRC is counted by syndromes, or exhaustive on its dual";
        Err(self.refusal(code, &Error::new(cause)))
    }

    fn refusal(self, code: &Code, cause: &Error) -> Error {
        Error::new(format!("the method {self} does not apply to {}: {}", code.spec.label(), cause.message))
            .suggest(Suggestion::Method(Self::Auto.to_string()))
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let name = text.trim().to_ascii_lowercase().replace(['_', ' '], "-");
        Self::ALL.iter().copied().find(|method| method.name() == name).ok_or_else(|| {
            let names: Vec<&str> = Self::ALL.iter().map(|method| method.name()).collect();
            Error::new(format!("{} is not a method; the methods are {}", quoted(text), names.join(", ")))
                .suggest(Suggestion::Method(Self::Auto.to_string()))
        })
    }
}

serde_as_text!(Method);

#[cfg(test)]
mod tests {
    use super::*;

    /// Otherwise `auto` could pass over the cheapest.
    #[test]
    fn no_plan_undercuts_its_least_cost_and_each_is_rebuilt_from_its_recipe() {
        let specs = ["eqr:7", "eqr:73", "eqr:127", "qdc:29", "qr:47", "bch:63:7", "bch:127:29", "dual(bch:255:3)"];
        let others = ["dc:31:0x4b3a95e1", "bdc:9:0x1b:1", "poly:90:0x11021", "matrix:111100,001111", "matrix:00"];
        for spec in specs.into_iter().chain(others).chain(["dc:33:0x137d369a0", "matrix:11"]) {
            let code = Code::new(&spec.parse().unwrap()).unwrap();
            for heaviest in [0, 2, code.length() / 6, code.length() / 3] {
                let task = Task::up_to(&code, heaviest, &Prices::CURRENT);
                for method in Method::ALL {
                    let Ok(counter) = method.choose(task) else { continue };
                    // A method that would only run another keeps out of the bidding.
                    let least = Some(method.least_cost(task)).filter(|least| least.bits() <= crate::MAX_LENGTH as u64);
                    let is_own = counter.techniques().iter().any(|technique| technique.method == *method);
                    assert!(!is_own || least <= Some(counter.cost().total()), "{spec} to {heaviest} by {method}");
                    let stored = serde_json::to_string(&CounterRecipe::of(&*counter)).unwrap();
                    let rebuilt = serde_json::from_str::<CounterRecipe>(&stored).unwrap().build(&code);
                    assert_eq!(rebuilt.unwrap().cost(), counter.cost(), "{spec} to {heaviest} by {method}");
                }
            }
        }
    }
}
