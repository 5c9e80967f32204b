//! Lowers the upper bound by looking at the first levels of random information sets.
//!
//! Some rounds are drawn with a bias, where the code allows one. Light words of a code with a group are often
//! fixed by one of its elements, so a round may search a fixed subcode. The ones of a word meet each sparse check in
//! pairs, so a set made of whole checks misses the word far more often than a set of scattered columns does.

use super::{Lightest, elimination};
use crate::Code;
use crate::algebra::{Bits, Matrix, Shuffler};
use crate::code::relation::Relation;
use crate::family::basis;
use crate::group::RandomElements;
use crate::words::Systematic;
use crate::words::cover::{Level, choose};
use crate::words::pass::{Assignment, Pass, Shape};

/// Rounds on one fixed subcode.
const SUBCODE_ROUNDS: usize = 8;

/// One thread's search. The same seed gives the same words.
pub(crate) struct Probe {
    shuffler: Shuffler,
    rounds: usize,
    pass: Pass,
    elements: Option<RandomElements>,
    subcode: Option<Matrix>,
}

impl Probe {
    pub fn new(seed: u64) -> Self {
        Self {
            shuffler: Shuffler::new(Shuffler::new(seed).limb()),
            rounds: 0,
            pass: Pass::default(),
            elements: None,
            subcode: None,
        }
    }

    /// Tries one information set, and returns the work. It ends early at a word of weight `enough` or less.
    pub fn round(&mut self, code: &Code, checks: &[Bits], enough: usize, lightest: &mut Lightest) -> f64 {
        let (round, mut work) = (self.rounds, 0.0);
        self.rounds = round.wrapping_add(1);
        if round % (2 * SUBCODE_ROUNDS) == 3 && !code.known_automorphisms().is_empty() {
            self.subcode = Some(self.fixed_subcode(code)).filter(|subcode| subcode.dimension() > 0);
            work += elimination(&code.generator);
        }
        let generator = self.subcode.as_ref().filter(|_| round % 2 == 1).unwrap_or(&code.generator);
        let mut order: Vec<usize> = (0..code.length()).collect();
        self.shuffler.shuffle(&mut order);
        if round % 8 != 0 && !checks.is_empty() {
            // Each column comes with the first of its checks.
            let (mut turns, mut checks) = (vec![usize::MAX; order.len()], checks.iter().collect::<Vec<_>>());
            self.shuffler.shuffle(&mut checks);
            for (turn, check) in checks.iter().enumerate().rev() {
                check.support().for_each(|j| turns[j] = turn);
            }
            order.sort_by_key(|&j| turns[j]);
        }
        let matrix = Systematic::first_in(generator, &order);
        lightest.offer_all(&matrix, matrix.rows.iter().map(Bits::limbs));
        work += elimination(generator);

        let (k, redundancy) = (matrix.rank(), matrix.redundancy);
        for (level, mirrored) in (2..=k.min(4)).flat_map(|level| [(level, false), (level, true)]) {
            if lightest.heaviest < level || lightest.has_word_up_to(enough) {
                break;
            }
            let shape = Shape::likely(Level { rank: k, redundancy, level, room: lightest.heaviest - level }, level / 2);
            let limbs = choose(k, level / 2) * shape.limbs as f64;
            if limbs > 4e6 {
                break;
            }
            // With these many bits, a head meets a few tails.
            let bits = if level == 2 { 0 } else { (limbs / 8.0).log2() as usize };
            let mask = (redundancy.saturating_sub(Systematic::WINDOW)..redundancy).take(bits).collect();
            work += self.pass.begin(&matrix, Assignment::whole(shape, mask, mirrored)) as f64;
            // A sparse matrix can fill one bucket, and then the pass is not worth its time.
            let budget = 20_000 + 40 * k * k;
            work += lightest.follow(&mut self.pass, &matrix, budget) as f64;
        }
        work
    }

    /// The words that a random power of a random automorphism fixes.
    fn fixed_subcode(&mut self, code: &Code) -> Matrix {
        let mut pick = |count: usize| self.shuffler.below(count);
        let elements =
            self.elements.get_or_insert_with(|| RandomElements::new(code.length(), code.known_automorphisms()));
        // Each thread has the same stream, and takes other elements of it.
        let element = elements.nth(pick(8)).expect("the stream is endless");
        let longest = element.cycles().iter().map(Vec::len).max().unwrap_or(1);
        let exponents: Vec<usize> = (1..longest.max(2)).filter(|exponent| longest % exponent == 0).collect();
        element.power(&exponents[pick(exponents.len())].into()).fixed_subcode(&code.generator)
    }
}

/// Independent parity checks that are far lighter than a random code's, and the work of finding them.
pub(crate) fn sparse_checks(code: &Code) -> (Vec<Bits>, f64) {
    let (mut dual, mut shuffler) = (code.generator.dual(), Shuffler::new(1));
    let price = elimination(&dual);
    let is_sparse = |row: &&Bits| (3..=(code.dimension() / 8).min(40)).contains(&row.weight());
    let given = code.parent.iter().filter(|(relation, _)| *relation == Relation::Dual);
    let given = given.flat_map(|(_, dual)| &dual.generator.rows).filter(is_sparse);
    let (mut checks, mut work): (Vec<Bits>, f64) = (given.cloned().collect(), price);
    // A check is a row of the dual's systematic matrix whenever just one of its ones is in the set.
    let rounds = if 2 * checks.len() > dual.dimension() { 0 } else { (2e8 / price).clamp(1.0, 40.0) as usize };
    for _ in 0..rounds {
        let mut order: Vec<usize> = (0..code.length()).collect();
        shuffler.shuffle(&mut order);
        dual.reduce_on(order);
        checks.extend(dual.rows.iter().filter(is_sparse).cloned());
        work += price;
        if checks.is_empty() {
            break;
        }
    }
    checks.sort_by_key(Bits::weight);
    (basis(Matrix::new(code.length(), checks)).0.rows, work)
}
