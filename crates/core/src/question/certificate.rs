//! Makes a certificate, and verifies one.

use super::{Context, Outcome, Question, Resources};
use crate::certificate::{Certificate, Reader, Verdict, Verification};
use crate::checkpoint::Checkpoint;
use crate::{Error, Report, Request, Result, Spec, meter};

/// Runs the squeeze whose orbits are a code's certificate.
pub struct Certify(pub Spec);

impl Certify {
    /// Refuses now if no certificate could be made once this work is done.
    pub async fn foresee(work: &Checkpoint, cx: &Resources<'_>) -> Result<()> {
        if Certificate::comes_with(work.plan()) {
            return Ok(());
        }
        cx.admit(&cx.plan(&Certificate::request(work.request())).await?)
    }
}

impl Question for Certify {
    type Answer = Certificate;

    async fn answer(self, cx: &Context<'_, Certificate>) -> Result<Certificate> {
        let plan = cx.plan(&Certificate::request(&Request::new(self.0))).await?;
        let (plan, progress) = cx.count(plan, "Finding the light orbits").await?;
        Certificate::new(&plan, &progress).ok_or_else(|| {
            let cause = "there is no certificate, since the squeeze has not finished with every check passed";
            if Report::new(&plan, &progress).passed() { Error::stopped(cause) } else { Error::check_failed(cause) }
        })
    }
}

/// Proves a distribution from a certificate, trusting nothing in it. The certificate comes in pieces, each with the
/// part of the whole that is then read, if that is known.
pub struct Verify<I>(pub I);

impl<I: Iterator<Item = Result<(Vec<u8>, Option<f64>)>>> Question for Verify<I> {
    type Answer = Verification;

    async fn answer(mut self, cx: &Context<'_, Verification>) -> Result<Verification> {
        let mut reader = Reader::default();
        while !reader.has_fault()
            && let Some((piece, done)) = self.0.next().transpose()?
        {
            if cx.must_stop_planning() {
                return Err(Error::stopped("stopped while the certificate was being read"));
            }
            reader.read(&piece)?;
            cx.show("Testing its words", done);
            meter::pause().await;
        }
        let claims = reader.finish()?;
        match claims.refutation() {
            Some(refutation) => Ok(refutation),
            None => Ok(claims.verify(&cx.report(claims.plan()?, "Counting the lightest weights again").await?)),
        }
    }

    fn outcome(verification: &Verification) -> Outcome {
        match verification.verdict {
            Verdict::Proved => Outcome::Done,
            Verdict::Incomplete => Outcome::Unfinished,
            Verdict::Invalid => Outcome::Failed,
        }
    }
}
