//! The released items of `gleason_core::checkpoint`.

use super::*;
use gleason_core::checkpoint::{Checkpoint, MAX_BYTES, VERSION};

const _: u32 = VERSION;

const _: usize = MAX_BYTES;

implements!(Checkpoint: Send, Sync, Clone);
const _: fn(Request) -> Result<Checkpoint> = Checkpoint::new;
const _: fn(&[u8]) -> Result<Checkpoint> = Checkpoint::read;
const _: fn(&mut Checkpoint, &[u8]) -> Result<()> = Checkpoint::merge;
const _: fn(&Checkpoint) -> String = Checkpoint::to_text;
const _: fn(&Checkpoint, &Request) -> Result<()> = Checkpoint::check_job;
const _: fn(&Checkpoint) -> &Request = Checkpoint::request;
const _: fn(&Checkpoint) -> &Arc<Plan> = Checkpoint::plan;
const _: fn(&Checkpoint) -> &Progress = Checkpoint::progress;
const _: fn(&mut Checkpoint, FinishedBlock) -> Result<()> = Checkpoint::record;
const _: fn(&Checkpoint) -> Report = Checkpoint::report;
const _: fn(&Checkpoint) -> Share = Checkpoint::share;
const _: fn(&mut Checkpoint, Share) = Checkpoint::set_share;
const _: fn(&Checkpoint) -> Vec<usize> = Checkpoint::missing_shares;
