//! `xsift query`.

use super::Host;
use super::arguments::Query;
use super::caret::underline;
use super::failure::{Failure, Outcome};
use super::output::Output;
use super::site::joining::{self, Joining};
use super::site::manifest::StoredSite;
use super::source::{open_index, read_or_build};
use crate::index::ValueReader;
use crate::query::number;
use crate::{Error, ErrorCode, Index, QueryOptions, Results, Variable, budget};

pub fn run(arguments: Query, host: &dyn Host, out: &mut Output) -> Outcome {
    let variable = |(name, text): &(String, String)| {
        (name.trim_start_matches('$').to_owned(), Variable::String(text.clone()))
    };
    let options = QueryOptions {
        variables: arguments.variables.iter().map(variable).collect(),
        namespaces: arguments.namespaces.clone(),
        strict: arguments.strict,
        timeout: arguments.timeout.map(std::time::Duration::from_millis),
        max_memory: arguments.max_memory,
        ..Default::default()
    };
    let (source, mut run) = (&arguments.source, Run { arguments: &arguments, options, host, out });
    match StoredSite::open(source, host)? {
        Some(site) if arguments.explain || site.manifest.shards.len() == 1 => {
            site.each_shard(&mut |index| run.on_index(index))
        }
        Some(site) => run.on_shards(&site),
        None => {
            run.on_index(&open_index(source, &read_or_build(source, &arguments.reading, host)?)?)
        }
    }
}

struct Run<'r, 'h> {
    arguments: &'r Query,
    options: QueryOptions,
    host: &'r dyn Host,
    out: &'r mut Output<'h>,
}

impl Run<'_, '_> {
    fn shown(&self, error: Error) -> Failure {
        match error.span() {
            Some(span) => {
                Failure::new(format!("{error}\n{}", underline(&self.arguments.expression, span)))
            }
            None => error.into(),
        }
    }

    fn evaluate<'i>(&self, index: &'i Index) -> Outcome<Results<'i>> {
        index.query(&self.arguments.expression, &self.options).map_err(|error| self.shown(error))
    }

    fn on_index(&mut self, index: &Index) -> Outcome {
        if self.arguments.explain {
            let plan = index.explain(&self.arguments.expression, &self.options);
            let plan = plan.map_err(|error| self.shown(error))?;
            return Ok(self.out.line(plan.trim_end())?);
        }
        index.guard(|| self.options.clone().bound(|| self.print(&self.evaluate(index)?)))
    }

    fn print(&mut self, results: &Results) -> Outcome {
        if self.arguments.count {
            self.out.line(&results.count().to_string())?;
        } else if self.arguments.json {
            self.out.text(&format!("{{\"count\":{},\"items\":[", results.count()))?;
            self.items(results, 0)?;
            self.out.line("]}")?;
        } else {
            self.items(results, 0)?;
        }
        self.hint(results.hint())
    }

    /// Prints those within the offset and the limit, given how many came `before` from other shards.
    /// In JSON too each has a line, so that none has to wait for the rest.
    fn items(&mut self, results: &Results, before: u64) -> Outcome {
        let Query { offset, limit, json, .. } = *self.arguments;
        let (skipped, printed) = (offset.saturating_sub(before), before.saturating_sub(offset));
        let limit = limit.unwrap_or(u64::MAX);
        if !json {
            return Ok(results.write(skipped, limit.saturating_sub(printed), &mut |piece| {
                budget::spend(piece.len()).and_then(|()| self.out.text(piece))
            })?);
        }
        for (number, item) in (printed..limit).zip(results.items(skipped)) {
            self.out.text(if number == 0 { "\n" } else { ",\n" })?;
            budget::spend(1 + item.xml.as_ref().map_or(0, String::len))
                .and_then(|()| self.out.json(&item))?;
        }
        Ok(())
    }

    fn hint(&mut self, hint: Option<&str>) -> Outcome {
        if let Some(hint) = hint {
            self.out.finish()?;
            self.host.report(&format!("hint: {hint}"));
        }
        Ok(())
    }

    fn on_shards(&mut self, site: &StoredSite) -> Outcome {
        let Query { expression, strict, count, json, .. } = self.arguments;
        let joining = joining::plan(expression, *strict).map_err(|error| self.shown(error))?;
        if let Joining::Named = joining {
            return self.on_named_pages(site);
        }
        let (mut total, mut sum, mut hints, mut left) =
            (0, 0.0, Vec::new(), site.manifest.shards.len());
        site.each_shard(&mut |index| {
            // The whole query runs in any case, so that an error is placed in the user's text.
            let results = self.evaluate(index)?;
            match joining {
                Joining::Count(nodes) => sum += index.query(nodes, &self.options)?.count() as f64,
                // Node by node, since a sum of sums would round differently.
                Joining::Sum(nodes) => {
                    let mut reader = ValueReader::new(index);
                    for node in index.select(nodes, &self.options)? {
                        sum += number::parse(reader.string(node).as_bytes());
                    }
                }
                _ if *count => {}
                _ => {
                    self.out.text(if *json && hints.is_empty() { "{\"items\":[" } else { "" })?;
                    self.items(&results, total)?;
                }
            }
            hints.push(results.hint().map(String::from));
            (total, left) = (total + results.count(), left - 1);
            if left == 0 && !matches!(joining, Joining::Nodes) {
                let variables = vec![("sum".into(), Variable::Number(sum))];
                self.print(
                    &index.query("$sum", &QueryOptions { variables, ..Default::default() })?,
                )?;
            }
            Ok(())
        })?;
        match joining {
            Joining::Nodes if *count => self.out.line(&total.to_string())?,
            Joining::Nodes if *json => self.out.line(&format!("],\"count\":{total}}}"))?,
            _ => {}
        }
        // A name that one shard lacks may be in another.
        hints.dedup();
        self.hint(if let [hint] = hints.as_slice() { hint.as_deref() } else { None })
    }

    fn on_named_pages(&mut self, site: &StoredSite) -> Outcome {
        let (mut is_answered, mut unknown) = (false, Vec::new());
        site.each_shard(&mut |index| {
            if !is_answered {
                match index.query(&self.arguments.expression, &self.options) {
                    Ok(results) => is_answered = self.print(&results).map(|()| true)?,
                    Err(error) if error.code() == ErrorCode::UnknownName => unknown.push(error),
                    Err(error) => return Err(self.shown(error)),
                }
            }
            Ok(())
        })?;
        match unknown.first().filter(|_| !is_answered) {
            Some(first) if unknown.iter().all(|other| other.span() == first.span()) => {
                Err(self.shown(first.clone()))
            }
            Some(_) => Err(Failure::new(
                "no one shard of this site has all the pages that the query names; to relate them, make \
                 one index with `xsift build`",
            )),
            None => Ok(()),
        }
    }
}
