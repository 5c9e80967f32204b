//! `gleason slurm`. The job goes into a checkpoint file beside the scripts, so they hold no text
//! of the user's, and every node is held to one plan.

use super::slug;
use crate::Outcome;
use crate::asked::Asked;
use crate::output::Output;
use crate::session::{Running, Session};
use clap::Args;
use gleason_core::checkpoint::Checkpoint;
use gleason_core::question::Host;
use gleason_core::{Error, Result, Share, describe_duration};
use gleason_files::{self as files, Destination, Store};
use serde::Serialize;
use std::path::{Path, PathBuf};

const SCRIPTS: [(&str, &str); 3] = [
    ("shard.sh", include_str!("slurm/shard.sh")),
    ("merge.sh", include_str!("slurm/merge.sh")),
    ("submit.sh", include_str!("slurm/submit.sh")),
];

/// Slurm's default MaxArraySize.
const USUAL_ARRAY_LIMIT: usize = 1001;

#[derive(Args)]
#[command(mut_arg("codes", |codes| codes.num_args(1).action(clap::ArgAction::Set)))]
pub struct Arguments {
    #[command(flatten)]
    asked: Asked,
    /// The number of tasks in the array
    #[arg(long, value_name = "N")]
    shards: usize,
    /// The cores for each task
    #[arg(long, value_name = "N", default_value = "1", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: u16,
    /// Where the scripts, checkpoints and results go; every node must see it [default: named after the job]
    #[arg(long, value_name = "FOLDER")]
    dir: Option<PathBuf>,
    /// Start from the work in this checkpoint
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,
}

#[derive(Serialize)]
struct Written {
    dir: String,
    files: Vec<String>,
    shards: usize,
    seconds_per_shard: f64,
    submit: String,
}

pub fn run(args: &Arguments, output: &Output) -> Result<Outcome> {
    let request = args.asked.request()?;
    let shards = Share::new(0, args.shards)?.count();
    let name = slug(&request);
    let dir = args.dir.clone().unwrap_or_else(|| name.clone().into());

    let mut job_file = Store::new(&dir.join("job.json"));
    let mut checkpoint = match &args.from {
        // The work brings its plan, which may be that of an earlier release.
        Some(path) => {
            let mut work = files::read_all(std::slice::from_ref(path))?;
            work.check_job(&request).map_err(|error| files::about(path, error))?;
            job_file.absorb(&mut work).map(|()| work)?
        }
        None => job_file.open(&request)?.map_or_else(|| Checkpoint::new(request.clone()), Ok)?,
    };
    checkpoint.set_share(Share::WHOLE);

    let program = std::env::current_exe().ok().and_then(|path| path.into_os_string().into_string().ok());
    let fill = |script: &str| {
        let script = script.replace("@NAME@", &name).replace("@THREADS@", &args.threads.to_string());
        let script = script.replace("@SHARDS@", &shards.to_string()).replace("@LAST@", &(shards - 1).to_string());
        // Last, since a path may hold any of the other marks.
        script.replace("'@PROGRAM@'", &shell_word(program.as_deref().unwrap_or("gleason")))
    };
    let scripts = SCRIPTS.map(|(file, script)| (dir.join(file), fill(script)));
    let destinations = scripts.iter().map(|(path, script)| Destination::for_script(path, script));
    let destinations = destinations.collect::<Result<Vec<_>>>()?;
    check_results(&dir, &checkpoint)?;
    std::fs::create_dir_all(&dir).map_err(|cause| Error::new(format!("cannot make {}: {cause}", files::name(&dir))))?;
    job_file.save(&mut checkpoint)?;
    destinations.iter().zip(&scripts).try_for_each(|(destination, (_, script))| destination.write(script))?;

    if shards > USUAL_ARRAY_LIMIT {
        eprintln!("warning: Slurm takes at most {USUAL_ARRAY_LIMIT} tasks in an array, unless MaxArraySize is raised.");
    }
    let speed = Session::new(&Running::default())?.speed();
    let written = Written {
        dir: files::name(&dir),
        files: scripts.iter().map(|(path, _)| files::name(path)).chain([job_file.name()]).collect(),
        shards,
        seconds_per_shard: speed.seconds(checkpoint.plan().cost(), args.threads.into()) / shards as f64,
        submit: format!("sh -- {}", shell_word(&files::name(&dir.join("submit.sh")))),
    };
    output.print(&written, |Written { dir, shards, seconds_per_shard, submit, .. }| {
        format!(
            "Wrote a job array of {shards} shards, and its merge job, to {dir}.\n\
             Estimated time of a shard, on cores like these: {}.\n\
             Submit both with this, and any options for sbatch after it:\n  {submit}\n",
            describe_duration(*seconds_per_shard)
        )
    })?;
    Ok(Outcome::Done)
}

/// Refuses now what `merge.sh` would refuse to replace after all the shards have run.
fn check_results(dir: &Path, job: &Checkpoint) -> Result<()> {
    Store::new(&dir.join("merged.json")).absorb(&mut job.clone())?;
    let is_taken = |path: &PathBuf| path.metadata().is_ok_and(|found| found.len() > 0 || !found.is_file());
    match ["result.txt", "result.json"].map(|file| dir.join(file)).into_iter().find(is_taken) {
        Some(path) if !dir.join(".result-sums").exists() => {
            Err(files::about(&path, Error::new("the job's result would replace it; move it, or give another --dir")))
        }
        _ => Ok(()),
    }
}

/// Any text as one word of the shell.
fn shell_word(text: &str) -> String {
    let is_plain = text.chars().all(|c| c.is_ascii_alphanumeric() || "/._-".contains(c));
    if is_plain { text.to_owned() } else { format!("'{}'", text.replace('\'', r"'\''")) }
}
