//! Every route to S_j against its definition.

use super::price::Decisions;
use super::symmetry::Symmetry;
use super::*;
use crate::algebra::binomial::coefficient;
use crate::algebra::{Bits, Matrix, Shuffler};
use crate::method::{Machine, Prices, Stage};
use crate::tally::Tally;
use crate::{Backend, Code, Cost};
use num_bigint::BigInt;
use std::sync::Arc;

fn code(spec: &str) -> Code {
    Code::new(&spec.parse().unwrap()).unwrap()
}

fn of_matrix(generator: Matrix) -> Code {
    Code::from_matrix("matrix:1".parse().unwrap(), "a test", generator)
}

/// A random code with a hull of at least `hull`, as far as that fits.
fn random_code(random: &mut Shuffler, n: usize, k: usize, hull: usize, is_even: bool) -> Code {
    let mut rows: Vec<Bits> = Vec::new();
    for i in 0..k {
        let all_ones = (i < hull || is_even).then(|| Bits::all_ones(n));
        let space = Matrix::new(n, rows.iter().take(hull).cloned().chain(all_ones)).dual();
        let mut row = Bits::zero(n);
        space.rows.iter().filter(|_| random.below(2) == 1).for_each(|term| row ^= term);
        rows.push(row);
    }
    of_matrix(Matrix::new(n, rows).independent())
}

/// Σ i^w·P_j(w) over all words.
fn by_definition(code: &Code, j: usize) -> Gaussian {
    let (n, mut phases) = (code.length(), [0; 4].map(BigInt::from));
    let mut counts = vec![0; n + 1];
    (0..1 << code.dimension()).for_each(|choice| counts[code.generator.combination(choice).weight()] += 1);
    for (w, count) in counts.into_iter().enumerate().filter(|&(_, count)| count > 0) {
        for inside in 0..=j.min(w) {
            phases[(w + 2 * inside) % 4] +=
                BigInt::from(coefficient(w, inside) * coefficient(n - w, j - inside)) * count;
        }
    }
    super::gaussian::from_phases(phases)
}

fn run(sets: &Arc<Sets>, backend: Backend) -> Tally {
    let (mut tally, machine) = (Tally::default(), Machine { backend, memory: 1 << 24 });
    for mut slice in (0..sets.stage().blocks).flat_map(|block| sets.clone().slices(block, machine)) {
        while let Some(part) = slice.step(&mut tally) {
            assert!((0.0..=1.0).contains(&part));
        }
    }
    tally
}

/// With decisions that no price would make, by way of a recipe.
fn forced(code: &Code, j: usize, decisions: Decisions, blocks: u64) -> Arc<Sets> {
    let form = Arc::new(Form::new(&code.generator));
    let sets = Sets::cut(&form, j, decisions, Cost::scalar((blocks << 24).into()));
    Arc::new(Sets::build(code, &form, j, &sets.decisions(), sets.stage()).unwrap())
}

fn random_decisions(random: &mut Shuffler, symmetry: Symmetry) -> Decisions {
    let leaf_bits = Some(random.below(12) as u32).filter(|&bits| bits > 1);
    Decisions { symmetry, leaf_bits, tile_bits: random.below(10) as u32 }
}

#[test]
fn the_form_gives_g_of_every_vector() {
    let mut random = Shuffler::new(1);
    for case in 0..120 {
        let n = 1 + case % 8;
        let code = random_code(&mut random, n, case / 8 % (n + 1), case % 5, case % 3 == 0);
        let (form, words) = (Form::new(&code.generator), 1 << code.dimension());
        let (space, member) = form.support();
        assert_eq!(space.dimension(), n - form.hull_dimension());
        for v in (0..1 << n).map(|bits| Bits::from_support(n, (0..n).filter(|i| bits >> i & 1 == 1))) {
            let (mut naive, mut phases, mut offset) = ([0; 4], [0; 4], v.clone());
            for word in (0..words).map(|choice| code.generator.combination(choice)) {
                naive[(word.weight() + 2 * usize::from(word.dot(&v))) % 4] += 1;
            }
            offset ^= &member;
            phases[form.phase(v.limbs())] = u8::from(space.contains(&offset));
            assert_eq!(form.total(phases.map(BigInt::from)), super::gaussian::from_phases(naive), "case {case}, {v}");
        }
    }
}

#[test]
fn random_codes_of_every_hull_and_parity_have_the_sums_of_the_definition() {
    let mut random = Shuffler::new(2);
    for case in 0..300 {
        let n = 1 + random.below(14);
        let (k, j) = (random.below(n.min(9) + 1), random.below(n + 1));
        let code = random_code(&mut random, n, k, case % 6, case % 4 == 0);
        let sets = forced(&code, j, random_decisions(&mut random, Symmetry::none()), 1 + case as u64 % 7);
        assert_eq!(sets.read(&run(&sets, Backend::default())), Some(by_definition(&code, j)), "case {case}");
    }
}

#[test]
fn every_symmetry_gives_the_same_sums() {
    let (mut random, mut kinds) = (Shuffler::new(3), std::collections::BTreeSet::new());
    let specs = ["eqr:7", "eqr:17", "qr:17", "qdc:5", "bch:15:5", "ext(bch:15:5)", "rm:1:3", "dc:6:0x7", "bdc:5:0x7:1"];
    for spec in specs.into_iter().chain(["cyclic:14:h=f1,f1", "dual(eqr:17)"]) {
        let code = code(spec);
        for j in 0..=code.length() {
            let expected = by_definition(&code, j);
            for symmetry in Symmetry::all(&code, j, j.min(code.length() - j)) {
                kinds.insert((matches!(symmetry, Symmetry::Cycle(_)), symmetry.anchors()));
                let mut decisions = random_decisions(&mut random, symmetry);
                decisions.leaf_bits = decisions.leaf_bits.map(|bits| bits + code.length() as u32 / 4);
                let sets = forced(&code, j, decisions, 3);
                assert_eq!(sets.read(&run(&sets, Backend::default())).as_ref(), Some(&expected), "{spec}, S_{j}");
            }
        }
    }
    assert_eq!(kinds.len(), 6);
}

#[test]
fn long_codes_have_the_same_tally_on_every_back_end() {
    let mut random = Shuffler::new(4);
    for (n, k, hull, j) in [(40, 10, 0, 6), (64, 9, 2, 4), (65, 8, 1, 62), (150, 10, 0, 3), (200, 7, 7, 3)] {
        let code = random_code(&mut random, n, k, hull, n == 40);
        let sets = Arc::new(Sets::choose(&code, &Arc::new(Form::new(&code.generator)), j, &Prices::CURRENT));
        let tallies: Vec<Tally> = Backend::available().into_iter().map(|backend| run(&sets, backend)).collect();
        assert!(tallies.iter().all(|tally| *tally == tallies[0]));
        assert_eq!(sets.read(&tallies[0]), Some(by_definition(&code, j)), "length {n}");
    }
}

/// The hull has 70 dimensions, so a syndrome takes two limbs.
#[test]
fn a_long_syndrome_is_compared_in_full() {
    let rows = (0..70).map(|i| Bits::from_support(280, 4 * i..4 * i + 4));
    let code = of_matrix(Matrix::new(280, rows));
    let decisions = Decisions { symmetry: Symmetry::none(), leaf_bits: None, tile_bits: 8 };
    let sets = forced(&code, 2, decisions, 1);
    // Only the six pairs within each row are orthogonal to the code.
    let expected = Gaussian { re: BigInt::from(6 * 70) << 70, im: BigInt::ZERO };
    assert_eq!(sets.read(&run(&sets, Backend::default())), Some(expected));
}

/// The stored checkpoints are too short to have boxes. These are the tallies of plan version 4.
#[test]
fn a_block_with_boxes_keeps_its_meaning() {
    let code = code("eqr:41");
    let symmetry = Symmetry::all(&code, 9, 9).pop().unwrap();
    let sets = forced(&code, 9, Decisions { symmetry, leaf_bits: Some(12), tile_bits: 5 }, 7);
    let (mut tally, machine) = (Tally::default(), Machine { backend: Backend::default(), memory: 1 << 24 });
    sets.slices(3, machine).for_each(|mut slice| while slice.step(&mut tally).is_some() {});
    assert_eq!([0, 2].map(|phase| tally.sum(phase, 9).to_string()), ["10822770", "32775400/3"]);
}

#[test]
fn an_unsound_recipe_is_refused() {
    let (code, other) = (code("eqr:41"), code("dc:21:0x1b3"));
    let [form, other_form] = [&code, &other].map(|code| Arc::new(Form::new(&code.generator)));
    let sets = Sets::choose(&code, &form, 9, &Prices::CURRENT);
    let (decisions, stage) = (sets.decisions(), sets.stage());
    assert!(decisions["symmetry"]["cycle"].is_array());
    assert!(Sets::build(&code, &form, 9, &decisions, stage).is_some());
    assert!(Sets::build(&other, &other_form, 9, &decisions, stage).is_none());
    assert!([7, 13, 43].iter().all(|&j| Sets::build(&code, &form, j, &decisions, stage).is_none()));
    assert!(Sets::build(&code, &form, 9, &decisions, &Stage { blocks: 1 << 40, ..stage.clone() }).is_none());
    for (key, value) in [("tile_bits", 40), ("leaf_bits", 0), ("leaf_bits", 128), ("symmetry", 1)] {
        let mut changed = decisions.clone();
        changed[key] = value.into();
        assert!(Sets::build(&code, &form, 9, &changed, stage).is_none(), "{key}");
    }
}

#[test]
fn a_sum_out_of_reach_is_priced_but_has_no_blocks() {
    let code = random_code(&mut Shuffler::new(5), 300, 20, 0, false);
    let form = Arc::new(Form::new(&code.generator));
    for j in [17, 18, 150] {
        let sets = Sets::choose(&code, &form, j, &Prices::CURRENT);
        assert!(sets.stage().blocks == 0 && sets.stage().cost.total().bits() > 64, "S_{j}");
        assert!(Sets::build(&code, &form, j, &sets.decisions(), sets.stage()).is_some());
    }
}
