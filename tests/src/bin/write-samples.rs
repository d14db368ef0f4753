//! Writes every sample document to a folder, as starting inputs for fuzzing.

use std::path::PathBuf;
use std::{env, fs, io};

use pulldoc_tests::samples;

fn main() -> io::Result<()> {
    let folder = PathBuf::from(env::args_os().nth(1).ok_or(io::Error::other("usage: write-samples FOLDER"))?);
    fs::create_dir_all(&folder)?;
    samples::all()
        .into_iter()
        .chain([("everything.xml", samples::XML.into()), ("everyday.xml", samples::EVERYDAY_XML.into())])
        .try_for_each(|(name, bytes)| fs::write(folder.join(name), bytes))
}
