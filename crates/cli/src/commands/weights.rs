//! `gleason weights`, and the run that `resume` shares with it.

use super::cluster::Saving;
use crate::asked::{Asked, Labels};
use crate::certificate::{Certifying, deliver};
use crate::commands::distance::print_with_bounds;
use crate::output::{Offer, Output};
use crate::session::{Estimating, ONLY_EXACT, Running, Session, ending};
use clap::Args;
use gleason_core::export::Format;
use gleason_core::question::{CountWeights, Outcome};
use gleason_core::{Error, Result, Share, Suggestion};
use gleason_files::{Autosave, Store};

#[derive(Args)]
#[command(mut_arg("estimate", |estimate| estimate.conflicts_with("certificate")))]
pub struct Arguments {
    #[command(flatten)]
    asked: Asked,
    #[command(flatten)]
    labels: Labels,
    #[command(flatten)]
    estimating: Estimating,
    #[command(flatten)]
    running: Running,
    #[command(flatten)]
    saving: Saving,
    #[command(flatten)]
    certifying: Certifying,
}

pub fn run(args: &Arguments, output: &Output) -> Result<Outcome> {
    if !args.asked.is_one() || !args.labels.given.is_empty() {
        return table(args, output);
    }
    let request = args.asked.request()?;
    let mut session = Session::new(&args.running)?;
    session.long_count_needs = "--time-limit, --checkpoint or --shard, or with fewer --weights";
    let outcome = if args.estimating.estimate {
        args.estimating.print(request.clone(), Some(&request), &session, output)
    } else {
        let mut store = args.saving.path(&request).map(|path| Store::new(&path));
        let earlier = store.as_mut().map_or(Ok(None), |store| store.open(&request))?;
        let question =
            CountWeights { earlier, share: args.saving.shard.unwrap_or(Share::WHOLE), ..CountWeights::new(request) };
        count(session, question, store, &args.saving, &args.certifying, output)
    };
    let as_flag = |suggestion| match suggestion {
        Suggestion::Weights(range) => Suggestion::Weights(format!("--weights {range}")),
        other => other,
    };
    outcome.map_err(|error| Error { suggestions: error.suggestions.into_iter().map(as_flag).collect(), ..error })
}

/// One table with a column for each code.
fn table(args: &Arguments, output: &Output) -> Result<Outcome> {
    if args.estimating.estimate || args.saving.is_asked() || args.certifying.is_asked() {
        return Err(Error::new("--estimate, --checkpoint, --shard and --certificate are for one code without a label"));
    }
    output.admit(Offer { exports: &Format::ALL, error_rate: false }, "the table")?;
    let (codes, outcome) = super::chart::count_each(&args.asked, &args.labels, &args.running)?;
    output.print_table(&codes)?;
    Ok(ending(outcome, ONLY_EXACT))
}

/// Counts, saves on the way and at the end if there is a store, and prints the report.
pub fn count(
    mut session: Session,
    question: CountWeights,
    store: Option<Store>,
    saving: &Saving,
    certifying: &Certifying,
    output: &Output,
) -> Result<Outcome> {
    if let Some(earlier) = question.earlier.as_ref().filter(|earlier| earlier.progress().blocks() > 0) {
        let done = earlier.progress().blocks();
        let all = earlier.plan().summary().blocks.max(done.into());
        eprintln!("Resuming: {done} of {all} blocks are imported from the checkpoint, and are not counted again.");
    }
    let (share, file) = (question.share, store.as_ref().map(Store::name).unwrap_or_default());
    let certificate = certifying.destination(store.as_ref().map(Store::path))?;
    let mut autosave = store.map(|store| Autosave::new(store, saving.checkpoint_interval));
    session.longest_round = session.longest_round.min(saving.checkpoint_interval.as_secs_f64());
    let store = autosave.as_mut().map(|autosave| autosave as _);
    let (counted, outcome) = session.ask(CountWeights { store, for_certificate: certificate.is_some(), ..question })?;

    counted.unsaved.iter().for_each(|warning| eprintln!("warning: {warning}"));
    print_with_bounds(&counted.report, counted.bounds, output)?;
    match ending(outcome, ONLY_EXACT) {
        Outcome::Done if share != Share::WHOLE => {
            eprintln!("Shard {share} is done and saved in {file}. `gleason merge` joins it with the others.");
        }
        Outcome::Unfinished if counted.is_saved => {
            eprintln!("The work is saved in {file}. The same command goes on from there.");
        }
        _ => {}
    }
    deliver(certificate, &session, &counted.work, outcome)
}
