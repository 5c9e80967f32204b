//! The tests that hold each entry alone against what is proved.

use super::case::Referee;
use super::test::Test;
use super::trial::{Trial, weights};
use crate::algebra::binomial;
use crate::question::evidence::knowledge::{Class, Known};
use crate::sentence::{count as count_of, exponent};
use crate::table::{Condition, Entry};
use crate::{Sentence, sentence};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, Zero};

impl Trial<'_> {
    /// Runs a test that can be made entry by entry. It gives `None` where it does not apply, and
    /// otherwise the fault, if there is one.
    fn each(&mut self, kind: Test, passes: &str, test: impl Fn(usize, &BigInt, &Known) -> Option<Option<Sentence>>) {
        let tested = self.referee.claims.iter().filter_map(|(&w, count)| Some((w, test(w, count, &self.known[w])?)));
        let outcomes: Vec<(usize, Option<Sentence>)> = tested.collect();
        let wrong: Vec<usize> = outcomes.iter().filter(|(_, fault)| fault.is_some()).map(|&(w, _)| w).collect();
        if !outcomes.is_empty() {
            let failure = (!wrong.is_empty()).then(|| format!("It fails at {}.", weights(&wrong)));
            self.outcomes.enter(kind, failure, passes.to_owned());
        }
        for (w, fault) in outcomes.into_iter().filter_map(|(w, fault)| Some((w, fault?))) {
            self.faults.entry(w).or_insert(fault);
        }
    }

    pub(super) fn single_entries(&mut self, has_count: bool) {
        let Referee { code, root, claims, .. } = self.referee;
        let (n, k, related) = (code.length(), code.dimension(), self.referee.related("in"));
        self.each(Test::ZeroWord, "There is one word of weight 0.", |w, count, _| {
            (w == 0).then(|| (*count != 1.into()).then(|| sentence!["a linear code has one word of weight 0"]))
        });
        self.each(Test::Divisibility, "No word has a weight that divisibility rules out.", |w, count, _| {
            let rule = match (root.code.length() == n && w % code.divisor != 0, code.divisor) {
                (true, 2) => sentence!["every weight of this code is even"],
                (true, _) => sentence!["every weight of this code is a multiple of 4"],
                _ => sentence!["divisibility", related, " leaves this code no word of that weight"],
            };
            root.link(w).is_none().then(|| (!count.is_zero()).then_some(rule))
        });
        let vectors = binomial::row(n);
        self.each(Test::Size, "No count is negative, or more than there is room for.", |w, count, known| {
            Some(if count.is_negative() {
                Some(sentence!["no count is negative"])
            } else if w == n && known.exact.as_ref() != Some(count) {
                Some(sentence!["the all-ones word is ", (!code.has_all_ones).then_some("not "), "in the code"])
            } else if *count.magnitude() > vectors[w] {
                Some(sentence!["there are only ", BigInt::from(vectors[w].clone()), " vectors of that weight"])
            } else {
                (*count > BigInt::from(1) << k).then(|| sentence!["the code has only 2", exponent(k), " words"])
            })
        });
        let group = self.referee.group();
        let reach = claims.keys().filter(|&&w| 2 * w <= n && self.known[w].class.is_some()).max();
        let passes = format!("The counts have the residues that {group} gives, up to weight {}.", reach.unwrap_or(&n));
        self.each(Test::Congruence, &passes, |w, count, known| {
            let class = known.class.as_ref().filter(|_| w > 0)?;
            let fault = || by_congruence(&group, w, class);
            Some((!class.contains(count)).then(fault))
        });
        if has_count {
            self.each(Test::Count, "The entries that the count has reached are equal to it.", |w, count, known| {
                match &known.exact {
                    Some(_) if w == 0 || w == n || root.link(w).is_none() => None,
                    Some(exact) => Some((exact != count).then(|| sentence!["the count gives another number"])),
                    None => (*count < known.at_least).then(|| Some(by_unfinished_count(known))),
                }
            });
        }
        self.bounds(&vectors);
    }

    /// Tests what is said of a count without giving it: bounds, leading digits and congruences.
    fn bounds(&mut self, vectors: &[BigUint]) {
        let Referee { code, table, .. } = self.referee;
        let is_tested = |entry: &&Entry| {
            entry.count.is_some() && entry.exact().is_none()
                || entry.conditions.iter().any(|condition| !matches!(condition, Condition::Near(_)))
        };
        let mut tested = table.entries.iter().filter(is_tested).peekable();
        if tested.peek().is_none() {
            return;
        }
        let room = |w: usize| BigInt::from(vectors[w].clone()).min(BigInt::from(1) << code.dimension());
        let fault = |entry: &Entry| Some((entry.w, self.fault_of_bounds(entry, room(entry.w))?));
        let faults: Vec<(usize, Sentence)> = tested.filter_map(fault).collect();
        let wrong: Vec<usize> = faults.iter().map(|&(w, _)| w).collect();
        let failure = (!wrong.is_empty()).then(|| format!("It fails at {}.", weights(&wrong)));
        self.outcomes.enter(
            Test::Bounds,
            failure,
            "The bounds, leading digits and congruences allow what is proved.".to_owned(),
        );
        self.faults.extend(faults);
    }

    fn fault_of_bounds(&self, entry: &Entry, room: BigInt) -> Option<Sentence> {
        let (known, (least, most)) = (&self.known[entry.w], entry.range());
        if let Some(exact) = &known.exact {
            return (!entry.allows(exact)).then(|| sentence!["that is not true of the count"]);
        }
        let (least, most) = (least.unwrap_or_default(), most.unwrap_or_else(|| room.clone()));
        let class = |condition: &Condition| match condition {
            Condition::Congruent(residue, modulus) => {
                Some(Class { residue: residue.0.clone(), modulus: modulus.0.clone() })
            }
            _ => None,
        };
        let classes: Vec<Class> = entry.conditions.iter().filter_map(class).collect();
        let is_missed = |class: &&Class| {
            let lowest = (&least).max(&known.at_least);
            lowest + (&class.residue - lowest).mod_floor(&class.modulus) > most
                || classes.iter().any(|stated| !stated.meets(class))
        };
        Some(if least > room {
            sentence!["the code has no room for so many words of that weight"]
        } else if most.is_negative() {
            sentence!["no count is negative"]
        } else if least > most
            || entry.exact().is_some_and(|count| !entry.allows(count))
            || classes.iter().any(|class| classes.iter().any(|other| !class.meets(other)))
        {
            sentence!["no number is all of that"]
        } else if most < known.at_least {
            by_unfinished_count(known)
        } else {
            by_congruence(&self.referee.group(), entry.w, known.class.as_ref().filter(is_missed)?)
        })
    }
}

fn by_congruence(group: &str, w: usize, class: &Class) -> Sentence {
    sentence![group, " makes ", count_of(w), " ≡ ", class.residue, " modulo ", class.modulus]
}

fn by_unfinished_count(known: &Known) -> Sentence {
    sentence!["our unfinished count has met ", known.at_least, " such words"]
}
