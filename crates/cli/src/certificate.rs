//! The flag `--certificate`.

use crate::Outcome;
use crate::job::Job;
use clap::Args;
use gleason_core::certificate::Certificate;
use gleason_core::{Plan, Progress, Report, Request, Result};
use gleason_files::Destination;
use std::path::{Path, PathBuf};
use std::sync::Arc;

#[derive(Args)]
pub struct Certifying {
    /// Also write one word for each light orbit, from which `gleason verify` proves the distribution
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
}

/// A certificate that is wanted.
pub struct Order {
    file: Destination,
    /// The squeeze that must run after the job, if that is no squeeze itself.
    own_plan: Option<Arc<Plan>>,
}

impl Certifying {
    /// Refuses at once what could not be written at the end. `checkpoint` is where the same command saves its work.
    pub fn order(&self, job: &Job, request: &Request, plan: &Plan, checkpoint: Option<&Path>) -> Result<Option<Order>> {
        let Some(path) = &self.certificate else { return Ok(None) };
        // The shell may have sent the report or the messages to a file.
        let streams = ["/dev/stdout", "/dev/stderr"].map(Path::new);
        let file = Destination::for_certificate(path, checkpoint.into_iter().chain(streams))?;
        let own_plan =
            (!Certificate::comes_with(plan)).then(|| job.prepare(|| Plan::new(&Certificate::request(request))));
        let own_plan = own_plan.transpose()?.map(Arc::new);
        own_plan.iter().try_for_each(|plan| job.admit(plan, |_| None).map(drop))?;
        Ok(Some(Order { file, own_plan }))
    }
}

/// Writes the certificate of a job that has ended as `outcome`, and returns how the whole command ends.
pub fn deliver(order: Option<Order>, job: &Job, plan: &Plan, progress: &Progress, outcome: Outcome) -> Result<Outcome> {
    let Some(Order { file, own_plan }) = order else { return Ok(outcome) };
    let (certificate, outcome) = match own_plan.filter(|_| outcome == Outcome::Done && progress.is_complete(plan)) {
        Some(plan) => {
            let progress = job.run(&plan, job.estimate(&plan))?;
            let failure =
                if Report::new(&plan, &progress).passed() { Outcome::Unfinished } else { Outcome::CheckFailed };
            let certificate = Certificate::new(&plan, &progress);
            let outcome = if certificate.is_some() { outcome } else { failure };
            (certificate, outcome)
        }
        None => (Certificate::new(plan, progress), outcome),
    };
    match certificate {
        Some(certificate) => {
            file.write(&certificate.to_string())?;
            eprintln!(
                "The certificate for {} lists {} orbits, in {}.",
                certificate.spec(),
                certificate.orbits(),
                file.name()
            );
        }
        None => eprintln!("No certificate is written, since the squeeze has not finished with every check passed."),
    }
    Ok(outcome)
}
