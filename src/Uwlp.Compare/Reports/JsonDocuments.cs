using Uwlp.Compare.Auditing;
using Uwlp.Compare.Clusters;
using Uwlp.Compare.Paper;
using Uwlp.Compare.Validation;
using Uwlp.Compare.Verdicts;

namespace Uwlp.Compare.Reports;

/// <summary>The documents that the commands print with <c>--json</c>. Their field names are a contract.</summary>
public static class JsonDocuments
{
    /// <summary>That of <c>solve</c>, for what <see cref="Referee.Answer"/> gave for this question.</summary>
    /// <exception cref="ArgumentException">The proof's plan is of another instance, or does not keep to the question.</exception>
    public static JsonObject Solve(Question question, Proof proof) =>
        Warned(Solve(new AnsweredQuestion(question, proof).Checked()), question.Instance.Warnings);

    /// <summary>That of <c>solve --sites A..B</c>, for what <see cref="Referee.Curve"/> gave for this question.</summary>
    /// <exception cref="ArgumentException">The cheapest plan is of another instance, or does not keep to the question.</exception>
    /// <exception cref="TimeoutException">The curve was stopped before any point had a plan.</exception>
    public static JsonObject Solve(Question question, IReadOnlyList<CurvePoint> curve) =>
        Warned(Solve(AnsweredQuestion.Of(question, curve).Checked()), question.Instance.Warnings);

    /// <summary>That of <c>search</c>.</summary>
    public static JsonObject Search(string algorithm, long seed, SearchResult result) =>
        new()
        {
            ["instance"] = result.Solution.Instance.Name,
            ["algorithm"] = algorithm,
            ["seed"] = seed,
            ["cost"] = result.Solution.Cost.Value,
            ["open"] = Array(result.Solution.OpenNames),
            ["evaluations"] = result.Evaluations,
            ["seconds"] = result.Elapsed.TotalSeconds,
            ["repaired"] = result.Repaired,
            ["improvements"] = Array(
                result.Improvements.Select(step => new JsonObject { ["evaluations"] = step.Evaluations, ["cost"] = step.Cost.Value })
            ),
            ["account"] = Account(result.Solution.Instance),
            ["warnings"] = Array(result.Solution.Instance.Warnings),
        };

    /// <summary>That of <c>verify</c> for one claim.</summary>
    public static JsonObject Verify(Question question, Judgement judgement)
    {
        var document = Verdict(question.Instance.Name, question, judgement);
        document["account"] = Account(question.Instance);
        return Warned(document, question.Instance.Warnings);
    }

    /// <summary>That of <c>verify FOLDER</c>.</summary>
    public static JsonObject Audit(AuditResult audit) =>
        new()
        {
            ["instances"] = Array(
                audit.Entries.SelectMany<AuditEntry, JsonNode?>(entry =>
                    entry is { Instance: { } read, Judgement: { } found } ? [WithFiles(Verdict(entry.Name, new(read), found), entry)] : []
                )
            ),
            ["unreadable"] = Array(audit.Entries.Select(entry => entry.Error?.Message).OfType<string>()),
            ["withoutClaim"] = Array(audit.Entries.Where(entry => entry.ClaimPath is null).Select(entry => entry.Name)),
            ["passedOver"] = Array(audit.PassedOver),
            ["warnings"] = Array(
                audit.Entries.SelectMany(one => one.Instance?.Warnings ?? [], (one, text) => $"{one.Name}: {text}").Distinct()
            ),
        };

    /// <summary>That of <c>verify --study</c>.</summary>
    public static JsonObject AuditOfStudy(StudyAuditResult audit) =>
        new()
        {
            ["holds"] = audit.Holds,
            ["mismatches"] = Array(
                audit.Findings.Select(found => new JsonObject { ["file"] = found.File, ["line"] = found.Line, ["cause"] = found.Cause })
            ),
            ["runsCosted"] = audit.RunsCosted,
            ["runsUnchecked"] = audit.RunsUnchecked,
            ["boundsConfirmed"] = audit.BoundsConfirmed,
            ["undecided"] = Array(audit.Undecided),
            ["missing"] = Array(audit.Missing),
            ["notAtHand"] = Array(audit.NotAtHand),
            ["unreadable"] = Array(audit.Unreadable),
            ["passedOver"] = Array(audit.PassedOver),
        };

    /// <summary>That of <c>verify --claims</c>.</summary>
    public static JsonObject Claims(ClaimsResult result)
    {
        return new()
        {
            ["claims"] = Array(result.Rows.Select(Row)),
            ["unreadable"] = Array(result.Errors.Select(error => error.Message)),
            ["notes"] = Array(result.Notes),
            ["warnings"] = Array(result.Warnings),
        };

        static JsonNode Row(ClaimRow row) =>
            new JsonObject
            {
                ["instance"] = row.Instance,
                ["claimed"] = row.Claimed,
                ["verdict"] = ClaimCheck.Word(row.Verdict),
                ["reason"] = row.Reason,
                ["holds"] = row.Holds,
                ["optimum"] = row.Optimum?.Value,
                ["bestKnown"] = row.Bracket?.Best.Value,
                ["lowerBound"] = row.Bracket?.Bound.Value,
                ["proof"] = row.Bracket?.Proof,
                ["place"] = row.Place,
                ["checks"] = Array(row.Checks.Select(Check)),
            };

        static JsonNode Check(ClaimCheck check) =>
            new JsonObject
            {
                ["column"] = check.Column,
                ["role"] = check.Role.Word(),
                ["claimed"] = check.Claimed,
                ["verdict"] = ClaimCheck.Word(check.Verdict),
                ["reason"] = check.Reason,
                ["holds"] = check.Holds,
            };
    }

    /// <summary>That of <c>compare</c>, <c>reproduce</c> and <c>report</c>.</summary>
    public static JsonObject Study(StudySummary summary)
    {
        var document = Warned(Figures(summary), Narrative.Warnings(summary, withUnreadable: false));
        document["notCostedAgain"] = Narrative.NotCostedAgain(summary);
        document["paper"] = Reproduction.OfLastCall(summary)?.ToJson();
        return document;
    }

    /// <summary>That of <c>validate</c>.</summary>
    public static JsonObject Validate(ValidationResult result) =>
        new()
        {
            ["passed"] = result.Passed,
            ["instances"] = result.Instances,
            ["notTried"] = result.NotTried,
            ["runs"] = result.Runs,
            ["checks"] = Array(
                result.Checks.Select(check => new JsonObject
                {
                    ["check"] = check.Key.Word(),
                    ["failed"] = check.Value,
                    ["checked"] = result.Extents[check.Key],
                })
            ),
            ["notChecked"] = Array(result.NotChecked),
            ["tolerance"] = result.Tolerance,
            ["excused"] = result.Excused,
            ["findings"] = Array(result.Findings.Select(Finding)),
            ["warnings"] = Array(result.Warnings.Select(Finding)),
            ["quality"] = new JsonObject
            {
                ["hits"] = result.Hits,
                ["meanError"] = result.MeanError,
                ["worstError"] = result.WorstError,
                ["proven"] = result.IsProven,
            },
            ["costOnly"] = result.CostOnly is { } extent
                ? new JsonObject
                {
                    ["summary"] = extent.Summary,
                    ["matched"] = extent.Matched,
                    ["bounded"] = extent.Bounded,
                }
                : null,
            ["output"] = result.Notes is { } notes
                ? new JsonObject
                {
                    ["summary"] = notes.Summary,
                    ["options"] = Array(notes.Options),
                    ["fits"] = notes.Fits,
                }
                : null,
        };

    /// <summary>That of <c>fetch</c>.</summary>
    public static JsonObject Fetch(string folder, IReadOnlyList<FetchedFile> files) =>
        new()
        {
            ["folder"] = folder,
            ["files"] = Array(files.Select(file => new JsonObject { ["file"] = file.Name, ["status"] = file.Status.Word() })),
            ["warnings"] = new JsonArray(),
        };

    /// <summary>That of <c>submit</c>.</summary>
    public static JsonObject Submit(Submission submission) =>
        new()
        {
            ["jobs"] = submission.Batch.Count,
            ["shards"] = Array(submission.Batch.Shards.Select(shard => (JsonNode)shard.Index)),
            ["arrayJob"] = submission.ArrayJob,
            ["mergeJob"] = submission.MergeJob,
            ["shardScript"] = submission.Batch.ShardScript,
            ["mergeScript"] = submission.Batch.MergeScript,
            ["warnings"] = new JsonArray(),
        };

    internal static JsonObject? Limit(SiteLimit? limit) => limit is null ? null : new() { ["least"] = limit.Least, ["most"] = limit.Most };

    internal static JsonArray Array(IEnumerable<string> texts) => [.. texts.Select(text => JsonValue.Create(text))];

    internal static JsonArray Array(IEnumerable<JsonNode?> nodes) => [.. nodes];

    /// <summary>Every part of an instance's input, and what became of it.</summary>
    internal static JsonArray Account(Instance instance)
    {
        var account = new JsonArray();
        foreach (var entry in instance.AccountEntries)
        {
            var fate = entry.Fate.ToString().ToLowerInvariant();
            JsonNode fields = new JsonObject { ["source"] = entry.Source, ["name"] = entry.Name, ["fate"] = fate, ["role"] = entry.Role };
            account.Add(fields);
        }

        return account;
    }

    internal static JsonObject Solve(AnsweredQuestion answer)
    {
        var (proof, instance) = (answer.Proof, answer.Solution.Instance);
        var document = Document(proof);
        AddQuestion(document, answer.Question);
        document["curve"] = answer.Curve?.ToJson();
        document["crossCheck"] = proof.CrossCheck is { } second ? Document(second) : null;
        document["parts"] = proof.Parts is not { } parts
            ? null
            : new JsonObject
            {
                ["total"] = parts.Total,
                ["missing"] = parts.Missing,
                ["coreSeconds"] = parts.Seconds.Sum(),
            };
        document["overloaded"] = answer.Capacities?.ToJson();
        document["service"] = new SolutionTable(proof.Solution).ToJson();
        document["notes"] = Array(instance.Notes);
        document["account"] = Account(instance);
        return document;

        JsonObject Document(Proof of)
        {
            var fields = Solve(instance.Name, Reference.Of(of));
            fields["route"] = Array(of.Route);
            return fields;
        }
    }

    internal static JsonObject Solve(string instance, Reference reference) =>
        new()
        {
            ["instance"] = instance,
            ["warehouses"] = reference.Warehouses,
            ["customers"] = reference.Customers,
            ["status"] = Words.Status(reference.IsOptimal),
            ["proof"] = reference.Proof,
            ["engine"] = reference.Engine,
            ["cost"] = reference.Cost,
            ["lowerBound"] = reference.LowerBound,
            ["rootBound"] = reference.RootBound,
            ["open"] = Array(reference.Open),
            ["nodes"] = reference.Nodes,
            ["seconds"] = reference.Seconds,
        };

    /// <summary>All that a shard prints: the study's document without its warnings and the paper's figures.</summary>
    internal static JsonObject Figures(StudySummary summary) =>
        new()
        {
            ["instances"] = Array(
                summary.Instances.Select(instance => new JsonObject
                {
                    ["name"] = instance.Name,
                    ["reference"] = Solve(instance.Name, instance.Reference),
                    ["proven"] = instance.Yardstick.IsProven,
                    ["bestKnown"] = instance.Yardstick.Best,
                    ["errorKind"] = instance.Yardstick.Kind,
                    ["algorithms"] = Array(instance.Algorithms.Select(Algorithm)),
                })
            ),
            ["proven"] = summary.IsProven,
            ["overall"] = Array(
                summary.Standings.Select(standing => new JsonObject
                {
                    ["name"] = standing.Name,
                    ["meanError"] = standing.MeanError,
                    ["meanErrorAtMost"] = standing.MeanErrorAtMost,
                    ["meanRank"] = standing.MeanRank,
                    ["instancesSolved"] = standing.Solved,
                    ["runs"] = standing.Runs,
                    ["failed"] = standing.Failures,
                    ["refuted"] = standing.Refuted,
                })
            ),
            ["friedman"] = new JsonObject
            {
                ["statistic"] = summary.Significance.Friedman?.Statistic,
                ["pValue"] = summary.Significance.Friedman?.PValue,
                ["exactPValue"] = summary.Significance.Friedman?.ExactPValue,
                ["conclusion"] = summary.Significance.Conclusion,
            },
            ["wilcoxon"] = Array(
                summary.Significance.Pairs.Select(pair => new JsonObject
                {
                    ["first"] = pair.First,
                    ["second"] = pair.Second,
                    ["differing"] = pair.Test.Differing,
                    ["statistic"] = pair.Applies ? pair.Test.Statistic : null,
                    ["pValue"] = pair.Applies ? pair.Test.PValue : null,
                    ["adjustedPValue"] = pair.Applies ? pair.AdjustedPValue : null,
                    ["better"] = pair.Better,
                    ["conclusion"] = pair.Conclusion,
                })
            ),
            ["missing"] = Array(summary.Study.Missing),
            ["unreadable"] = Array(summary.Study.Unreadable),
        };

    private static void AddQuestion(JsonObject document, Question question)
    {
        document["whatIf"] = question.HoldsAny
            ? new JsonObject { ["open"] = Array(question.Names(question.Open)), ["closed"] = Array(question.Names(question.Closed)) }
            : null;
        document["siteLimit"] = Limit(question.Sites);
    }

    private static JsonObject Warned(JsonObject document, IEnumerable<string> warnings)
    {
        document["warnings"] = Array(warnings);
        return document;
    }

    private static JsonObject WithFiles(JsonObject verdict, AuditEntry entry)
    {
        verdict["claimFile"] = entry.ClaimPath;
        verdict["certificate"] = entry.CertificatePath;
        return verdict;
    }

    private static JsonObject Verdict(string instance, Question question, Judgement judgement)
    {
        var capacities = judgement is { Best: { } plan, LowerBound: { } bound } ? CapacityVerdict.Of(question, plan, bound) : null;
        var document = new JsonObject
        {
            ["instance"] = instance,
            ["verdict"] = judgement.Verdict.Word(),
            ["reason"] = judgement.Reason,
            ["claimed"] = judgement.Claimed,
            ["trueCost"] = judgement.TrueCost?.Value,
            ["optimum"] = judgement.Optimum?.Value,
            ["bestKnown"] = judgement.Best?.Cost.Value,
            ["lowerBound"] = judgement.LowerBound?.Value,
            ["open"] = judgement.Best is { } best ? Array(best.OpenNames) : null,
            ["proof"] = judgement.Proof,
            ["overloaded"] = capacities?.ToJson(),
        };
        AddQuestion(document, question);
        return document;
    }

    private static JsonObject Finding(Finding finding) =>
        new()
        {
            ["check"] = finding.Check.Word(),
            ["cause"] = finding.Cause,
            ["message"] = finding.Explanation,
            ["count"] = finding.Count,
            ["instance"] = finding.Path,
            ["warehouses"] = finding.Smallest.WarehouseCount,
            ["customers"] = finding.Smallest.CustomerCount,
            ["seed"] = finding.Seed,
            ["command"] = finding.Command,
            ["expected"] = finding.Expected,
            ["actual"] = finding.Actual,
            ["output"] = finding.Output,
            ["errorOutput"] = finding.ErrorOutput,
            ["options"] = Array(finding.Options),
        };

    private static JsonObject Algorithm(AlgorithmSummary summary) =>
        new()
        {
            ["name"] = summary.Name,
            ["runs"] = summary.Runs.Count,
            ["failed"] = summary.Failures,
            ["refuted"] = summary.Refuted,
            ["unchecked"] = summary.Unchecked,
            ["fromSummary"] = summary.IsFromSummary,
            ["hits"] = summary.IsFromSummary ? null : summary.Hits,
            ["bestCost"] = summary.BestCost,
            ["meanCost"] = summary.MeanCost,
            ["medianCost"] = summary.MedianCost,
            ["worstCost"] = summary.WorstCost,
            ["standardDeviation"] = summary.StandardDeviation,
            ["meanError"] = summary.MeanError,
            ["errorMargin"] = summary.ErrorMargin,
            ["bestError"] = summary.BestError,
            ["worstError"] = summary.WorstError,
            ["meanErrorAtMost"] = summary.MeanErrorAtMost,
            ["meanSeconds"] = summary.MeanSeconds,
            ["meanEvaluations"] = summary.MeanEvaluations,
            ["expectedEvaluations"] = summary.ExpectedEvaluations,
        };
}
