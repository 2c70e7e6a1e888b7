namespace Uwlp.Compare.Studies.Storage;

/// <summary>The lines of a study's log, written and read side by side. docs/gap-reports.md describes them.</summary>
internal static class LogLine
{
    public static void Write(Utf8JsonWriter json, StudyPlan plan)
    {
        json.WriteString("kind", "plan");
        json.WriteString("tool", plan.Tool);
        json.WriteString("machine", plan.Machine);
        json.WriteString("command", plan.Command);
        json.WriteBoolean("besidePaper", plan.BesidePaper);
        json.WriteStrings("instances", plan.Instances);
        json.WriteArray(
            "algorithms",
            plan.Algorithms,
            algorithm =>
            {
                json.WriteStartObject();
                json.WriteString("name", algorithm.Name);
                json.WriteString("definition", algorithm.Definition);
                json.WriteNumber("runs", algorithm.Runs);
                json.WriteEndObject();
            }
        );
    }

    public static void Write(Utf8JsonWriter json, InstanceRecord instance, Reference reference, double secondsTried)
    {
        Begin(json, "proof", instance);
        json.WriteNumber("warehouses", reference.Warehouses);
        json.WriteNumber("customers", reference.Customers);
        json.WriteNumber("cost", reference.Cost);
        json.WriteNumber("lowerBound", reference.LowerBound);
        json.WriteNumber("rootBound", reference.RootBound);
        json.WriteString("proof", reference.Proof);
        json.WriteString("engine", reference.Engine);
        json.WriteStrings("open", reference.Open);
        json.WriteNumber("seconds", reference.Seconds);
        json.WriteNumber("nodes", reference.Nodes);
        json.WriteNumber("secondsTried", secondsTried);
    }

    public static void Write(Utf8JsonWriter json, InstanceRecord instance, Run run)
    {
        Begin(json, "run", instance);
        json.WriteString("algorithm", run.Algorithm);
        json.WriteNumber("number", run.Number);
        json.WriteOptional("seed", run.Seed);
        json.WriteOptional("cost", run.Cost);
        json.WriteOptional("misstated", run.Misstated);
        json.WriteOptional("evaluations", run.Evaluations);
        json.WriteOptional("seconds", (decimal?)run.Seconds);
        json.WriteOptional("statedFrom", run.Stated?.From);
        json.WriteOptional("statedBelow", run.Stated?.Below);
        if (run.Failure is not null)
        {
            json.WriteString("failure", run.Failure);
        }

        if (run.Rivals is not null)
        {
            json.WriteString("rivals", run.Rivals);
        }

        if (run.Open is not null)
        {
            json.WriteArray("open", run.Open, json.WriteNumberValue);
        }

        json.WriteArray(
            "improvements",
            run.Improvements,
            step =>
            {
                json.WriteNumberValue(step.Evaluations);
                json.WriteNumberValue(step.Cost.Value);
            }
        );
    }

    public static void Write(Utf8JsonWriter json, InstanceRecord instance, StatedSummary summary)
    {
        Begin(json, "summary", instance);
        json.WriteString("algorithm", summary.Algorithm);
        Write(json, "best", summary.Best);
        Write(json, "mean", summary.Mean);
        Write(json, "worst", summary.Worst);
        json.WriteOptional("seconds", (decimal?)summary.Seconds);
    }

    public static void WriteStatedOptimum(Utf8JsonWriter json, InstanceRecord instance, string header, StatedFigure cost)
    {
        Begin(json, "stated-optimum", instance);
        json.WriteString("header", header);
        Write(json, "cost", cost);
    }

    public static void WriteUnreadable(Utf8JsonWriter json, string name, string message)
    {
        json.WriteString("kind", "unreadable");
        json.WriteString("instance", name);
        json.WriteString("message", message);
    }

    /// <summary>Adds a line to a study. A kind that this release does not know is passed over.</summary>
    public static void Read(JsonElement line, JsonLog.Place place, StudyRecord study)
    {
        switch (line.Text("kind"))
        {
            case "plan":
                study.Add(
                    new StudyPlan(
                        line.Text("tool"),
                        line.Text("machine"),
                        line.Optional("command")?.GetString(),
                        Strings("instances"),
                        [
                            .. line.Required("algorithms")
                                .EnumerateArray()
                                .Select(algorithm => new StudyPlan.Algorithm(
                                    algorithm.Text("name"),
                                    algorithm.Text("definition"),
                                    (int)algorithm.Required("runs").GetUInt32()
                                )),
                        ],
                        line.Required("besidePaper").GetBoolean()
                    )
                );
                break;
            case "proof":
                var reference = new Reference(
                    line.Required("warehouses").GetInt32(),
                    line.Required("customers").GetInt32(),
                    Amount(line.Required("cost")),
                    Amount(line.Required("lowerBound")),
                    Amount(line.Required("rootBound")),
                    line.Text("proof"),
                    line.Text("engine"),
                    Strings("open"),
                    (double)Amount(line.Required("seconds")),
                    line.Required("nodes").GetInt64()
                );
                var tried = line.Required("secondsTried").GetDouble();
                Instance().StoredReferences.Add(new(reference, place));
                Instance().Add(reference, tried);
                break;
            case "run":
                var run = ReadRun(line);
                Instance().StoredRuns.Add(new(run, place));
                Instance().Add(run);
                break;
            case "summary":
                var summary = new StatedSummary(
                    line.Text("algorithm"),
                    Stated("best"),
                    Stated("mean"),
                    Stated("worst"),
                    line.Optional("seconds") is { } seconds ? (double)Amount(seconds) : null
                );
                Instance().Summaries.TryAdd(summary.Algorithm, summary);
                break;
            case "stated-optimum":
                var (header, cost) = (line.Text("header"), ReadFigure(line.Required("cost")));
                Instance().StatedOptima[header] = cost;
                break;
            case "unreadable":
                study.AddUnreadable(line.Text("instance"), line.Text("message"));
                break;
        }

        string[] Strings(string name) => [.. line.Required(name).EnumerateArray().Select(item => item.ToString())];

        StatedFigure? Stated(string name) => line.Optional(name) is { } figure ? ReadFigure(figure) : null;

        InstanceRecord Instance() => study.Instance(line.Text("instance"), line.Text("contentHash"));
    }

    private static decimal Amount(JsonElement number) =>
        number.GetDecimal() is >= 0 and <= 1e20m and var value ? value : throw new FormatException("a figure is out of range");

    private static void Write(Utf8JsonWriter json, string name, StatedFigure? figure)
    {
        if (figure is null)
        {
            return;
        }

        json.WriteStartObject(name);
        json.WriteNumber("value", figure.Value);
        json.WriteNumber("from", figure.From);
        json.WriteNumber("below", figure.Below);
        json.WriteEndObject();
    }

    private static StatedFigure ReadFigure(JsonElement figure) =>
        new(Amount(figure.Required("value")), figure.Required("from").GetDecimal(), figure.Required("below").GetDecimal());

    private static Run ReadRun(JsonElement line)
    {
        var pairs = line.Required("improvements").EnumerateArray().Select(Amount).ToArray();
        return new(string.Intern(line.Text("algorithm")), line.Required("number").GetInt32())
        {
            Seed = line.Optional("seed")?.GetInt64(),
            Cost = line.Optional("cost") is { } cost ? Amount(cost) : null,
            Misstated = line.Optional("misstated")?.GetDecimal(),
            Stated = line.Optional("statedFrom") is { } from ? (from.GetDecimal(), line.Required("statedBelow").GetDecimal()) : null,
            Evaluations = line.Optional("evaluations") is { } evaluations ? (long)Amount(evaluations) : null,
            Seconds = line.Optional("seconds") is { } seconds ? (double)Amount(seconds) : null,
            Failure = line.Optional("failure")?.GetString(),
            Rivals = line.Optional("rivals")?.GetString(),
            Open = line.Optional("open")?.EnumerateArray().Select(warehouse => warehouse.GetInt32()).ToArray(),
            Improvements = Enumerable
                .Range(0, pairs.Length / 2)
                .Select(k => new Improvement((long)pairs[2 * k], new Cost(pairs[(2 * k) + 1])))
                .ToArray(),
        };
    }

    private static void Begin(Utf8JsonWriter json, string kind, InstanceRecord instance)
    {
        json.WriteString("kind", kind);
        json.WriteString("instance", instance.Name);
        json.WriteString("contentHash", instance.ContentHash);
    }
}
