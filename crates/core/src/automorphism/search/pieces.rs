//! Takes a code apart where that is easy: into direct summands, and by merging equal columns of the
//! code or of its dual. Like pieces can be exchanged freely, so the search never meets such groups.

use super::{Searcher, Symmetry, guides};
use crate::algebra::{Bits, Matrix};
use crate::group::{Orbits, Permutation};
use crate::words::Systematic;
use std::collections::BTreeMap;

pub(super) async fn of_code(code: Matrix, searcher: &Searcher) -> Option<Symmetry> {
    let (n, code) = (code.length, code.independent());
    let mut linked = Orbits::new(n, &[]);
    let pivots: Vec<usize> = code.rows.iter().filter_map(|row| row.support().next()).collect();
    for (row, &pivot) in code.rows.iter().zip(&pivots) {
        row.support().for_each(|j| linked.join(pivot, j));
    }
    let mut summands = BTreeMap::<(usize, Vec<Bits>), Vec<Symmetry>>::new();
    for columns in linked.lists() {
        let own = code.rows.iter().zip(&pivots).filter(|(_, pivot)| columns.binary_search(pivot).is_ok());
        let summand = Matrix::new(n, own.map(|(row, _)| row.clone()));
        let pieces = columns.iter().map(|&j| Symmetry::of_point(j)).collect();
        let symmetry = of_summand(summand.select(&columns), pieces, n, searcher).await?;
        summands.entry((columns.len(), symmetry.form(&summand))).or_default().push(symmetry);
        searcher.meter.spend(Systematic::cost(&summand)).await;
    }
    Some(joined(summands.into_values().collect(), n))
}

/// Each column of `code` stands for a piece of the whole code, whose length is n.
async fn of_summand(mut code: Matrix, mut pieces: Vec<Symmetry>, n: usize, searcher: &Searcher) -> Option<Symmetry> {
    // Pieces of one colour are alike, coordinate by coordinate.
    let (mut colours, mut idle) = (vec![0; code.length], 0);
    while idle < 2 && code.length > 1 {
        let mut classes: BTreeMap<Bits, Vec<usize>> = BTreeMap::new();
        code.transposed()
            .rows
            .into_iter()
            .enumerate()
            .for_each(|(j, column)| classes.entry(column).or_default().push(j));
        idle = if classes.len() == code.length { idle + 1 } else { 0 };
        if idle == 0 {
            let classes: Vec<Vec<usize>> = classes.into_values().collect();
            (pieces, colours) = merged(pieces, &colours, &classes, n);
            code = code.select(&classes.iter().map(|class| class[0]).collect::<Vec<_>>());
        }
        searcher.meter.spend(Systematic::cost(&code) + 8 * code.length * code.dimension()).await;
        code = code.dual();
    }
    if code.length == 1 {
        return pieces.pop();
    }
    if 2 * code.dimension() > code.length {
        code = code.dual();
    }

    let lift = |moving: &Permutation| {
        let moves = (0..pieces.len()).map(|i| (&pieces[i], &pieces[moving.apply(i)]));
        moving_pieces(moves.collect(), n)
    };
    let found = guides::search(&code, &colours, searcher, &|g| searcher.announce(lift(g))).await?;
    let mut whole = Symmetry::side_by_side(found.order.iter().map(|&i| &pieces[i]).collect());
    whole.order *= found.orbit_sizes.iter().copied().product::<num_bigint::BigUint>();
    whole.generators.extend(found.generators.iter().map(lift));
    for orbit in Orbits::new(pieces.len(), &found.generators).lists() {
        whole.generators.extend_from_slice(&pieces[orbit[0]].generators);
    }
    if pieces.len() == n {
        whole.orbit_sizes = found.orbit_sizes;
    }
    Some(whole)
}

/// One piece and its colour for each class of equal columns.
fn merged(pieces: Vec<Symmetry>, colours: &[usize], classes: &[Vec<usize>], n: usize) -> (Vec<Symmetry>, Vec<usize>) {
    let mut pieces: Vec<Option<Symmetry>> = pieces.into_iter().map(Some).collect();
    let (mut merged, mut recipes) = (Vec::new(), Vec::new());
    for class in classes {
        let mut by_colour: BTreeMap<usize, Vec<Symmetry>> = BTreeMap::new();
        class.iter().for_each(|&j| by_colour.entry(colours[j]).or_default().extend(pieces[j].take()));
        recipes.push(by_colour.iter().map(|(&colour, alike)| (colour, alike.len())).collect::<Vec<_>>());
        merged.push(joined(by_colour.into_values().collect(), n));
    }
    let mut sorted = recipes.clone();
    sorted.sort_unstable();
    (merged, recipes.iter().map(|recipe| sorted.partition_point(|other| other < recipe)).collect())
}

/// The product, over the kinds, of the wreath product of a piece's group with a symmetric group.
fn joined(mut kinds: Vec<Vec<Symmetry>>, n: usize) -> Symmetry {
    if kinds.len() == 1 && kinds[0].len() == 1 {
        return kinds.remove(0).remove(0);
    }
    let mut whole = Symmetry::side_by_side(kinds.iter().flatten().collect());
    for alike in &kinds {
        let m = alike.len();
        (2..=m).for_each(|factor| whole.order *= factor);
        whole.generators.extend_from_slice(&alike[0].generators);
        let turning =
            |count: usize| moving_pieces((0..count).map(|i| (&alike[i], &alike[(i + 1) % count])).collect(), n);
        whole.generators.extend((m >= 2).then(|| turning(2)).into_iter().chain((m > 2).then(|| turning(m))));
    }
    if kinds.len() == 1 && kinds[0].len() == n {
        whole.orbit_sizes = (2..=n).rev().collect();
    }
    whole
}

/// Takes each first piece to the second, and fixes the rest.
fn moving_pieces(moves: Vec<(&Symmetry, &Symmetry)>, n: usize) -> Permutation {
    let mut images: Vec<usize> = (0..n).collect();
    for (from, to) in moves {
        from.coordinates.iter().zip(&to.coordinates).for_each(|(&i, &image)| images[i] = image);
    }
    Permutation::from_fn(n, |i| images[i])
}
