//! Closed pipes, and the Slurm scripts against a stand-in for `sbatch`.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::{Command, Output};

fn gleason(line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gleason"));
    command.args(line.split(' '));
    command
}

fn unheard() -> std::io::PipeWriter {
    std::io::pipe().unwrap().1
}

#[test]
fn a_closed_pipe_changes_no_status() {
    for (line, status) in [("weights eqr:24", 2), ("weights eqr:137 --time-limit 0", 3), ("weights eqr:23", 0)] {
        let output = gleason(line).stderr(unheard()).output().unwrap();
        assert_eq!((output.status.code(), output.stdout.is_empty()), (Some(status), status == 2), "{line}");
        assert_eq!(gleason(line).stdout(unheard()).stderr(unheard()).status().unwrap().code(), Some(status), "{line}");
    }
}

fn slurm_folder() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    assert!(gleason("slurm eqr:47 --shards 2 --dir .").current_dir(&folder).output().unwrap().status.success());
    folder
}

fn shell(folder: &Path, line: &str) -> Output {
    let path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
    Command::new("sh").args(["-c", line]).current_dir(folder).env("PATH", path).output().unwrap()
}

#[test]
fn each_job_gets_the_options_that_suit_it() {
    let folder = slurm_folder();
    let sbatch = folder.path().join("sbatch");
    fs::write(&sbatch, "#!/bin/sh\necho \"$*\" >&2; echo 7\n").unwrap();
    fs::set_permissions(&sbatch, fs::Permissions::from_mode(0o755)).unwrap();
    for (given, shards, merge) in [
        ("", "--mem=2G", "--mem=2G"),
        ("--array=1 -p long", "--mem=2G --array=1 -p long", "--mem=2G -p long"),
        ("-a 0-1%1 --mem-per-cpu=1G", "-a 0-1%1 --mem-per-cpu=1G", "--mem-per-cpu=1G"),
        ("--mem 8G -a1 --account=a", "--mem 8G -a1 --account=a", "--mem 8G --account=a"),
    ] {
        let calls = shell(folder.path(), &format!("sh submit.sh {given}")).stderr;
        let expected = format!(
            "--parsable {shards} shard.sh\n--parsable {merge} --cpus-per-task=1 --dependency=afterany:7 merge.sh\n"
        );
        assert_eq!(String::from_utf8(calls).unwrap(), expected);
    }
    assert!(shell(folder.path(), "! grep -e --mem shard.sh merge.sh").status.success());
}

#[test]
fn the_merge_takes_more_names_than_a_command_line_holds() {
    let folder = slurm_folder();
    assert_eq!(shell(folder.path(), "sh merge.sh").status.code(), Some(3));
    assert!(shell(folder.path(), "for i in 0 1; do SLURM_ARRAY_TASK_ID=$i sh shard.sh || exit; done").status.success());
    for i in 0..700 {
        fs::copy(folder.path().join("shard-0.json"), folder.path().join(format!("shard-{i:0230}.json"))).unwrap();
    }
    // With so small a stack, Linux allows 128 kB of arguments.
    let merged = shell(folder.path(), "ulimit -s 512; sh merge.sh");
    assert!(merged.status.success(), "{}", String::from_utf8_lossy(&merged.stderr));
    assert!(fs::read_to_string(folder.path().join("result.txt")).unwrap().contains("17296"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_certificate_does_not_take_the_place_of_the_report() {
    let folder = tempfile::tempdir().unwrap();
    let report = fs::File::create(folder.path().join("out.txt")).unwrap();
    let output = gleason("weights eqr:23 --certificate out.txt").current_dir(&folder).stdout(report).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("a file of its own"));
}

#[test]
fn a_slurm_job_is_not_set_up_over_other_files() {
    for name in ["job.json", "merged.json", "submit.sh", "result.txt", "result.json"] {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join(name), "my thesis").unwrap();
        let output = gleason("slurm eqr:47 --shards 2 --dir .").current_dir(&folder).output().unwrap();
        assert!(output.status.code() == Some(2) && String::from_utf8_lossy(&output.stderr).contains(name), "{name}");
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), "my thesis");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }
}

#[test]
fn the_merge_replaces_only_its_own_results() {
    let folder = slurm_folder();
    let merge = || shell(folder.path(), "sh merge.sh").status.code();
    let read = |name| fs::read(folder.path().join(name)).unwrap();
    assert_eq!(merge(), Some(3));
    assert!(gleason("slurm eqr:47 --shards 2 --dir .").current_dir(&folder).output().unwrap().status.success());
    for name in ["result.txt", "result.json"] {
        let own = read(name);
        fs::copy(folder.path().join("job.json"), folder.path().join(name)).unwrap();
        assert_eq!((merge(), read(name)), (Some(2), read("job.json")));
        fs::write(folder.path().join(name), own).unwrap();
    }
    let results = ["result.txt", "result.json"].map(read);
    fs::write(folder.path().join("shard-0.json"), "damaged").unwrap();
    assert_eq!((merge(), ["result.txt", "result.json"].map(read)), (Some(2), results));
}
