//! The command line, as clap's types. Doc comments on those types and their fields are the text of `--help`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use pulldoc::{Limit, Limits, Options};

const EXAMPLES: &str = "\
Examples:
  pulldoc text report.odt
  pulldoc markdown thesis.kwd --media pictures -o thesis.md
  pulldoc html Calculator.sdl -o calculator.html
  pulldoc events --page SDL-RESERVED-HOMETOPIC Calculator.sdl
  pulldoc batch archive/ -o archive.jsonl --to markdown

The format is told from the content. `-`, or no file, is standard input.
Exit status: 0 read; 1 refused or damaged; 2 wrong usage.";

/// Reads OpenDocument Text, KWord, AbiWord, CDE help (SDL) and SMASHDOCs (SD-XML) documents
#[derive(Debug, Parser)]
#[command(name = "pulldoc", version, after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Print the visible words, a paragraph to a line
    #[command(
        after_help = "Examples:\n  pulldoc text a.odt b.abw\n  pulldoc text --labels --changes show draft.odt"
    )]
    Text(Text),
    /// Convert to GitHub-flavoured Markdown
    #[command(after_help = "Example:\n  pulldoc markdown report.odt --media pictures -o report.md")]
    Markdown(Markdown),
    /// Convert to one self-contained HTML page
    #[command(after_help = "Example:\n  pulldoc html report.odt --comments -o report.html")]
    Html(Html),
    /// Print the file's events as JSON Lines
    #[command(
        after_help = "Examples:\n  pulldoc events letter.kwd\n  pulldoc events --document letter.kwd\n  pulldoc events --xml feed.xml"
    )]
    Events(Events),
    /// Check XML, archives and help volumes strictly; prints nothing when all is well
    #[command(after_help = "Example:\n  pulldoc check *.odt settings.xml")]
    Check(Check),
    /// Print the format, version, producer, metadata and counts
    #[command(after_help = "Example:\n  pulldoc info --json report.odt")]
    Info(Info),
    /// Write the pictures and attachments to a folder
    #[command(after_help = "Example:\n  pulldoc extract report.odt -o pictures")]
    Extract(Extract),
    /// Convert many files to one JSON record each
    #[command(
        after_help = "Examples:\n  pulldoc batch archive/ -o archive.jsonl\n  pulldoc batch archive/ -o archive.jsonl --resume"
    )]
    Batch(Batch),
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  pulldoc completions bash > ~/.local/share/bash-completion/completions/pulldoc"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Debug, Args)]
pub(crate) struct Text {
    /// The documents
    #[arg(default_value = "-", value_name = "FILE")]
    pub(crate) files: Vec<PathBuf>,
    /// Add bullets and the numbers of items, headings and notes
    #[arg(long)]
    pub(crate) labels: bool,
    #[command(flatten)]
    pub(crate) conversion: Conversion,
}

#[derive(Debug, Args)]
pub(crate) struct Markdown {
    /// The document
    #[arg(default_value = "-")]
    pub(crate) file: PathBuf,
    /// Use no HTML: flatten spans and nested tables, and leave out anchors
    #[arg(long)]
    pub(crate) no_html: bool,
    /// Load a help volume's graphics from this folder, and from nowhere else; without --media they are embedded
    #[arg(long, value_name = "DIR")]
    pub(crate) pictures_from: Option<PathBuf>,
    /// Write the pictures to this folder and link to them
    #[arg(long, value_name = "DIR")]
    pub(crate) media: Option<PathBuf>,
    /// Replace files that exist in the media folder
    #[arg(long, requires = "media")]
    pub(crate) force: bool,
    #[command(flatten)]
    pub(crate) conversion: Conversion,
}

#[derive(Debug, Args)]
pub(crate) struct Html {
    /// The document
    #[arg(default_value = "-")]
    pub(crate) file: PathBuf,
    /// Load a help volume's graphics from this folder, and from nowhere else
    #[arg(long, value_name = "DIR")]
    pub(crate) pictures_from: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) conversion: Conversion,
}

#[derive(Debug, Args)]
pub(crate) struct Events {
    /// The document
    #[arg(default_value = "-")]
    pub(crate) file: PathBuf,
    /// Print document events, which are the same for every format, leaving nothing out
    #[arg(long)]
    pub(crate) document: bool,
    /// Print the raw tokens of any XML, bare or in an archive
    #[arg(long, conflicts_with_all = ["document", "page"])]
    pub(crate) xml: bool,
    /// With --xml: read several documents, or content with no root, and follow a pipe as it is written
    #[arg(long, requires = "xml")]
    pub(crate) fragments: bool,
    /// Only this page of a help volume
    #[arg(long, value_name = "ID")]
    pub(crate) page: Option<String>,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Debug, Args)]
pub(crate) struct Check {
    /// The files
    #[arg(default_value = "-", value_name = "FILE")]
    pub(crate) files: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) limits: LimitFlags,
}

#[derive(Debug, Args)]
pub(crate) struct Info {
    /// The document
    #[arg(default_value = "-")]
    pub(crate) file: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    pub(crate) json: bool,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Debug, Args)]
pub(crate) struct Extract {
    /// The document
    #[arg(default_value = "-")]
    pub(crate) file: PathBuf,
    /// The folder to write to
    #[arg(short, long, value_name = "DIR")]
    pub(crate) output: PathBuf,
    /// Load a help volume's graphics from this folder, and from nowhere else
    #[arg(long, value_name = "DIR")]
    pub(crate) pictures_from: Option<PathBuf>,
    /// Replace files that exist
    #[arg(long)]
    pub(crate) force: bool,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Debug, Args)]
pub(crate) struct Batch {
    /// Files, and folders to walk
    #[arg(required = true, value_name = "PATH")]
    pub(crate) paths: Vec<PathBuf>,
    /// The JSON Lines file to write, or - for standard output
    #[arg(short, long, value_name = "OUT.jsonl")]
    pub(crate) output: PathBuf,
    /// The form of each record's text
    #[arg(long, value_enum, default_value_t = Form::Text)]
    pub(crate) to: Form,
    /// Use no HTML in the Markdown
    #[arg(long, requires = "to")]
    pub(crate) no_html: bool,
    /// How many threads to use [default: one for each core]
    #[arg(short, long, value_name = "N")]
    pub(crate) jobs: Option<NonZeroUsize>,
    /// Keep the records that the output has, and add the rest
    #[arg(long)]
    pub(crate) resume: bool,
    #[command(flatten)]
    pub(crate) content: Content,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum Form {
    Text,
    Markdown,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Changes {
    Accept,
    Reject,
    Show,
}

#[derive(Debug, Args)]
pub(crate) struct Conversion {
    /// Write to this file, which is left as it was if anything fails
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// Only this page of a help volume
    #[arg(long, value_name = "ID")]
    pub(crate) page: Option<String>,
    #[command(flatten)]
    pub(crate) content: Content,
}

#[derive(Debug, Args)]
pub(crate) struct Content {
    /// What to do with tracked changes
    #[arg(long, value_enum, default_value_t = Changes::Accept)]
    changes: Changes,
    /// Include page headers and footers
    #[arg(long)]
    headers_footers: bool,
    /// Include comments
    #[arg(long)]
    comments: bool,
    /// Include hidden text
    #[arg(long)]
    hidden: bool,
    #[command(flatten)]
    reading: Reading,
}

impl Content {
    pub(crate) fn options(&self) -> Options {
        let mut options = self.reading.apply(Options::default());
        options.headers_footers = self.headers_footers;
        options.comments = self.comments;
        options.hidden = self.hidden;
        options.changes = match self.changes {
            Changes::Accept => pulldoc::Changes::Accept,
            Changes::Reject => pulldoc::Changes::Reject,
            Changes::Show => pulldoc::Changes::Show,
        };
        options
    }
}

#[derive(Debug, Args)]
pub(crate) struct Reading {
    /// Salvage what a damaged file has left, and warn of the rest instead of failing
    #[arg(long)]
    recover: bool,
    #[command(flatten)]
    limits: LimitFlags,
}

impl Reading {
    pub(crate) fn apply(&self, mut options: Options) -> Options {
        options.recover = self.recover;
        options.limits = self.limits.limits();
        options
    }
}

macro_rules! limit_flags {
    ($($field:ident: $type:ty = $flag:literal $value:literal $help:literal $($limit:ident)?,)*) => {
        #[derive(Debug, Args)]
        #[command(next_help_heading = "Limits (a size may end in K, M or G)")]
        pub(crate) struct LimitFlags {$(
            #[arg(long = $flag, value_name = $value, help = $help, value_parser = number::<$type>, default_value_t = Limits::default().$field, hide_short_help = true)]
            $field: $type,
        )*}

        impl LimitFlags {
            pub(crate) fn limits(&self) -> Limits {
                let mut limits = Limits::default();
                $(limits.$field = self.$field;)*
                limits
            }
        }

        /// The flag that raises a limit.
        pub(crate) fn flag_of(limit: Limit) -> Option<&'static str> {
            match limit {
                $($(Limit::$limit => Some($flag),)?)*
                _ => None,
            }
        }
    };
}

limit_flags! {
    depth: usize = "max-depth" "N" "Elements open at once" Depth,
    tag_size: usize = "max-tag-size" "SIZE" "Bytes in one tag" TagSize,
    attributes: usize = "max-attributes" "N" "Attributes on one tag" Attributes,
    namespaces: usize = "max-namespaces" "N" "Namespace bindings in scope" Namespaces,
    scratch: usize = "max-scratch" "SIZE" "Memory for styles, a paragraph or a page" Scratch,
    expansion: u32 = "max-expansion" "TIMES" "Growth by entities, spaces, repeated cells and pictures" Expansion,
    expansion_floor: u64 = "expansion-floor" "SIZE" "Growth that is always allowed",
    decompression: u32 = "max-decompression" "TIMES" "Growth by decompression" Decompression,
    decompression_floor: u64 = "decompression-floor" "SIZE" "Decompressed bytes that are always allowed",
}

fn number<T: TryFrom<u64>>(text: &str) -> Result<T, String> {
    let digits = text.trim_end_matches(char::is_alphabetic);
    let unit: u64 = match text[digits.len()..].to_ascii_uppercase().trim_end_matches(['I', 'B']) {
        "" => 1,
        "K" => 1 << 10,
        "M" => 1 << 20,
        "G" => 1 << 30,
        _ => return Err("the unit must be K, M or G".into()),
    };
    let number = digits.parse::<u64>().map_err(|error| error.to_string())?;
    number.checked_mul(unit).and_then(|number| number.try_into().ok()).ok_or_else(|| "too large".into())
}
