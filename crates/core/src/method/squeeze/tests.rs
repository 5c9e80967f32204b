//! Sabotage: a faulty run must end unfinished or in a failed check.

use super::*;
use crate::enumerator::figure::Figure;
use crate::method::{Prices, Task};
use crate::tally::{Sighting, WORDS};
use crate::{Backend, Source};

fn squeezer(spec: &str, edit: impl Fn(&mut Search)) -> Arc<Squeezer> {
    let code = Code::new(&spec.parse().unwrap()).unwrap();
    let chosen =
        choice::choose::<false>(Task::up_to(&code, code.length() / 2, &Prices::CURRENT), identity(&code).unwrap())
            .unwrap();
    let recipe = CounterRecipe::of(&*chosen);
    let Decisions { complete, search } = recipe.decisions().unwrap();
    let search = Some((search.unwrap(), recipe.stages[complete.stages.len()..].to_vec()));
    let mut squeezer =
        Squeezer::new(Method::Squeeze, &code, identity(&code).unwrap(), complete.build(&code).unwrap(), search)
            .unwrap();
    edit(Arc::get_mut(squeezer.search.as_mut().unwrap()).unwrap());
    Arc::new(squeezer)
}

/// The planned blocks, and as many of the reserve.
fn run(squeezer: &Arc<Squeezer>, backend: Backend) -> Tally {
    let mut tally = Tally::default();
    for (i, stage) in squeezer.stages.iter().enumerate() {
        let machine = Machine { backend, memory: 1 << 24 };
        for mut slice in (0..stage.blocks.min(squeezer.stages[i.min(squeezer.planned() - 1)].blocks))
            .flat_map(|block| squeezer.clone().slices(i, block, machine))
        {
            while slice.step(&mut tally).is_some() {}
        }
    }
    tally
}

/// Whether the top weight is exact, and the checks that fail.
fn outcome(squeezer: &Squeezer, tally: &Tally) -> (bool, Vec<String>) {
    let Findings { figures, checks, .. } = squeezer.read(tally, squeezer.stages.len());
    let is_exact = matches!(figures[squeezer.identity.top()], Figure::Exact(_, Source::Squeezed));
    (is_exact, checks.into_iter().filter(|check| !check.passed).map(|check| check.name).collect())
}

fn without(tally: &Tally, hidden: ShortWord) -> Tally {
    let mut rest = Tally::default();
    rest.add_sums(tally);
    for (word, sighting) in tally.set.iter().filter(|&(word, _)| word != hidden) {
        rest.set.insert(word, sighting);
    }
    rest
}

#[test]
fn an_orbit_that_is_hidden_from_the_search_leaves_it_unfinished() {
    for spec in ["qdc:37", "qdc:43"] {
        let squeezer = squeezer(spec, |_| {});
        let tally = run(&squeezer, Backend::default());
        assert_eq!(outcome(&squeezer, &tally), (true, vec![]));
        for (hidden, _) in tally.set.iter() {
            let rest = without(&tally, hidden);
            assert_eq!(outcome(&squeezer, &rest), (false, vec![]), "{spec}");
            assert!(!squeezer.is_settled(&rest, squeezer.stages.len()));
        }
    }
}

#[test]
fn a_key_that_depends_on_the_image_fails_its_check() {
    let squeezer = squeezer("eqr:89", |search| search.canonical.sabotage());
    let (is_exact, failed) = outcome(&squeezer, &run(&squeezer, Backend::default()));
    assert!(!is_exact && failed.contains(&"canonical".to_owned()), "{failed:?}");
}

#[test]
fn an_orbit_that_is_counted_twice_is_caught_when_the_missing_one_turns_up() {
    let squeezer = squeezer("eqr:89", |_| {});
    let mut tally = run(&squeezer, Backend::default());
    let top = squeezer.identity.top();
    let (word, sighting) = tally.set.iter().find(|(word, _)| word.weight() == top).unwrap();
    let twin = squeezer.search.as_ref().unwrap().canonical.clone().random_image(word, 1 << 50 | 12345);
    tally.set.insert(twin, sighting);
    assert_eq!(outcome(&squeezer, &tally), (false, vec!["gap".to_owned(), "search-on".to_owned()]));
    assert!(!squeezer.admits(&tally.set, &WordSet::default()));

    // With the gap at 0 and no hits since, nothing is exact yet.
    let mut late = without(&without(&tally, twin), word);
    late.set.insert(word, Sighting { block: squeezer.search_blocks() - 1, ..sighting });
    assert_eq!(outcome(&squeezer, &late), (false, vec![]));
}

#[test]
fn an_orbit_that_the_complete_count_drops_fails_the_agreement() {
    // The shortest code that has words for the complete count.
    let squeezer = squeezer("eqr:113", |_| {});
    let tally = run(&squeezer, Backend::default());
    let light = squeezer.identity.light();
    let (word, sighting) = tally.set.iter().find(|(word, _)| word.weight() <= light).expect("there is a light word");
    let (w, size) = (word.weight(), squeezer.action.order() / u64::from(sighting.stabiliser));
    let entries = tally.entries().into_iter().filter(|entry| (entry.0 as usize, entry.1 as usize) != (WORDS, w));
    let mut dropped = Tally::from_entries(entries.collect(), tally.set.clone()).unwrap();
    dropped.add(WORDS, w, (tally.words(w) - size).try_into().unwrap(), 1);
    let (is_exact, failed) = outcome(&squeezer, &dropped);
    assert!(!is_exact && failed.contains(&"agreement".to_owned()), "{failed:?}");
}

#[test]
fn every_back_end_gives_the_same_blocks() {
    let squeezer = squeezer("qdc:29", |_| {});
    let tallies: Vec<Tally> = Backend::available().into_iter().map(|backend| run(&squeezer, backend)).collect();
    assert!(!tallies[0].set.is_empty() && tallies.iter().all(|tally| *tally == tallies[0]));
}
