//! `xsift query`.

use super::Host;
use super::arguments::Query;
use super::caret::underline;
use super::failure::{Failure, Outcome};
use super::output::Output;
use super::source::{open_index, read_or_build};
use crate::{Error, QueryOptions, Result, Results, Variable};

pub fn run(arguments: Query, host: &dyn Host, out: &mut Output) -> Outcome {
    let Query { source, expression, offset, .. } = &arguments;
    let bytes = read_or_build(source, &arguments.reading, host)?;
    let index = open_index(source, &bytes)?;
    let variable = |(name, text): &(String, String)| {
        (name.trim_start_matches('$').to_owned(), Variable::String(text.clone()))
    };
    let options = QueryOptions {
        variables: arguments.variables.iter().map(variable).collect(),
        namespaces: arguments.namespaces.clone(),
        strict: arguments.strict,
        ..Default::default()
    };
    let shown = |error: Error| match error.span() {
        Some(span) => Failure::new(format!("{error}\n{}", underline(expression, span))),
        None => error.into(),
    };
    if arguments.explain {
        return Ok(out.line(index.explain(expression, &options).map_err(shown)?.trim_end())?);
    }
    let results = index.query(expression, &options).map_err(shown)?;
    let limit = arguments.limit.unwrap_or(u64::MAX);
    if arguments.count {
        out.line(&results.count().to_string())?;
    } else if arguments.json {
        write_json(&results, *offset, limit, out)?;
    } else {
        results.write(*offset, limit, &mut |piece| out.text(piece))?;
    }
    if let Some(hint) = results.hint() {
        out.finish()?;
        host.report(&format!("hint: {hint}"));
    }
    Ok(())
}

/// One object, with a line for each item so that none has to wait for the rest.
fn write_json(results: &Results, offset: u64, limit: u64, out: &mut Output) -> Result<()> {
    out.text(&format!("{{\"count\":{},\"items\":[", results.count()))?;
    for (number, item) in (0..limit).zip(results.items(offset)) {
        out.text(if number == 0 { "\n" } else { ",\n" })?;
        out.json(&item)?;
    }
    out.line("]}")
}
