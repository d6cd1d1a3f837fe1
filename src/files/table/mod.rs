//! Initial data from a table, as spreadsheets and scripts write them.
//!
//! Whatever could be read in two ways is refused, with its line.

mod columns;
mod line;
mod numbers;
mod piece;
#[cfg(test)]
mod tests;

use self::columns::{Columns, Role};
use self::line::{Delimiter, Line};
use self::numbers::{Marks, looks_numeric};
use self::piece::Row;
use crate::scenario::invalid::quoted;
use crate::scenario::{Invalid, Piece, limits};

/// The most lines of titles and comments above the first row.
const PREAMBLE: usize = 10_000;
/// In bytes: far more than any title or header.
const LONGEST_LINE: usize = 1 << 20;

pub fn read(text: &str) -> Result<Piece, Invalid> {
    let (columns, first_row) = find_start(text)?;
    let body = || line::lines(text).filter(|line| line.number >= first_row && !line.is_comment);
    check_length(text, body())?;
    let mut marks = Marks::default();
    let (mut rows, mut fields) = (Vec::new(), Vec::new());
    let mut footer = None;
    for line in body() {
        columns.delimiter.split(line.text, &mut fields);
        let row =
            read_row(&columns, &fields, line.number, &mut marks).map_err(|cause| line.fault(cause));
        match row {
            Err(fault) if is_remark(&fields) => footer = footer.or(Some(fault)),
            // A remark with rows below it was no footer, and may be a row gone wrong.
            _ => rows.push(footer.take().map_or(row, Err)?),
        }
        limits::POINTS
            .check(rows.len())
            .map_err(|cause| line.fault(cause))?;
    }
    marks.check(columns.delimiter)?;
    piece::assemble(rows, &columns)
}

/// Refuses a table with too many rows at once, since counting them is far quicker than reading them.
fn check_length<'a>(text: &str, body: impl Iterator<Item = Line<'a>>) -> Result<(), Invalid> {
    let most = limits::POINTS.most;
    let could_be_over = memchr::memchr_iter(b'\n', text.as_bytes()).count() >= most;
    let mut rows = body.filter(|line| {
        line.text
            .starts_with(|first: char| first.is_ascii_digit() || first == '-')
    });
    match could_be_over.then(|| rows.nth(most)).flatten() {
        Some(line) => limits::POINTS
            .check(most + 1)
            .map_err(|cause| line.fault(cause)),
        None => Ok(()),
    }
}

/// Whether a line is one field of words, such as "Source: the lab".
fn is_remark(fields: &[&str]) -> bool {
    let mut filled = fields.iter().filter(|field| !field.is_empty());
    filled
        .next()
        .is_some_and(|field| field.starts_with(char::is_alphabetic))
        && filled.next().is_none()
}

fn read_row(
    columns: &Columns,
    fields: &[&str],
    line: usize,
    marks: &mut Marks,
) -> Result<Row, String> {
    let (found, width) = (line::filled_width(fields), columns.width);
    // With spaces there is no telling which field was left out.
    if found > width || (found < width && columns.delimiter == Delimiter::Spaces) {
        let mut cause = format!("has {found} fields, but the table has {width} columns");
        if columns.delimiter == Delimiter::Comma {
            cause += "; with decimal commas, part the columns by semicolons";
        }
        return Err(cause);
    }
    if fields
        .iter()
        .take(columns.margin)
        .any(|field| !field.is_empty())
    {
        return Err("starts further left than the first row, which may lack a number".into());
    }
    let mut row = Row::new(line);
    for &(role, column) in &columns.used {
        let field = fields.get(column).copied().unwrap_or_default();
        row[role] = marks
            .read(field, line)
            .map_err(|cause| format!("{} {cause}", role.name()))?;
    }
    if row[Role::Density] < 0.0 {
        return Err("the density is negative; it must be 0 or more".into());
    }
    Ok(row)
}

/// Passes titles, comments and units, and gives the columns and the line of the first row.
fn find_start(text: &str) -> Result<(Columns, usize), Invalid> {
    let (mut header, mut title): (Option<(Line, Delimiter)>, Option<Line>) = (None, None);
    for line in line::lines(text).take(PREAMBLE) {
        if line.text.len() > LONGEST_LINE {
            return Err(line.fault("is too long for a row; a table has a line for each point"));
        }
        let named = header.filter(|(header, _)| !header.is_comment);
        if let Some(delimiter) = columns::header_delimiter(line.text) {
            if !(line.is_comment && named.is_some()) {
                header = Some((line, delimiter));
            }
        } else if line.is_comment {
            continue;
        } else if let Some((header, delimiter)) = named {
            // A row of missing values is a faulty row, and not a line of units.
            let is_missing =
                |field: &str| ["na", "n/a", "#n/a", "null"].contains(&&*field.to_lowercase());
            if line
                .text
                .split(Delimiter::is_any)
                .any(|field| looks_numeric(field) || is_missing(field))
            {
                return Ok((Columns::named(header, delimiter)?, line.number));
            }
        } else if let Some(delimiter) = Delimiter::of_numbers(line.text) {
            return Ok((
                columns_of_numbers(line, delimiter, header, title)?,
                line.number,
            ));
        } else {
            title = Some(line);
        }
    }
    let wanted = "a table needs rows of x, density and perhaps velocity";
    Err(match header.map(|(line, _)| line).or(title) {
        Some(line) => line.fault(format!(
            "no row of numbers at or after {}; {wanted}",
            quoted(line.text)
        )),
        None => Invalid::new("", format!("is empty; {wanted}")),
    })
}

/// The columns of a table that has no header, unless in a comment.
fn columns_of_numbers(
    first_row: Line,
    delimiter: Delimiter,
    comment: Option<(Line, Delimiter)>,
    title: Option<Line>,
) -> Result<Columns, Invalid> {
    let fields = delimiter.fields(first_row.text);
    let width = line::filled_width(&fields);
    if let Some(title) = title {
        columns::check_is_title(title, delimiter, width)?;
    }
    match comment.map(|(line, its_delimiter)| Columns::named(line, its_delimiter)) {
        Some(Ok(named)) if named.width == width => Ok(Columns { delimiter, ..named }),
        Some(Err(fault)) => Err(fault),
        _ => Columns::unnamed(first_row, delimiter),
    }
}
