using System.Text.Json;
using Uwlp.Compare.Studies.Results;
using Uwlp.Model;
using Uwlp.Model.Files;
using Uwlp.Vns;

namespace Uwlp.Compare.Studies.Storage;

/// <summary>The lines of a study's log, written and read side by side. docs/gap-reports.md describes them.</summary>
internal static class LogLine
{
    public static void Write(Utf8JsonWriter json, Plan plan)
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

    public static void WriteUnreadable(Utf8JsonWriter json, string name, string message)
    {
        json.WriteString("kind", "unreadable");
        json.WriteString("instance", name);
        json.WriteString("message", message);
    }

    /// <summary>Adds a line to a study. A kind that this release does not know is passed over.</summary>
    public static void Read(JsonElement line, StudyRecord study)
    {
        switch (line.Text("kind"))
        {
            case "plan":
                study.Add(
                    new Plan(
                        line.Text("tool"),
                        line.Text("machine"),
                        line.Optional("command")?.GetString(),
                        Strings("instances"),
                        [
                            .. line.Required("algorithms")
                                .EnumerateArray()
                                .Select(algorithm =>
                                    (algorithm.Text("name"), algorithm.Text("definition"), (int)algorithm.Required("runs").GetUInt32())
                                ),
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
                Instance().Add(reference, line.Required("secondsTried").GetDouble());
                break;
            case "run":
                var run = ReadRun(line);
                Instance().Add(run);
                break;
            case "unreadable":
                study.AddUnreadable(line.Text("instance"), line.Text("message"));
                break;
        }

        string[] Strings(string name) => [.. line.Required(name).EnumerateArray().Select(item => item.ToString())];

        InstanceRecord Instance() => study.Instance(line.Text("instance"), line.Text("contentHash"));
    }

    private static decimal Amount(JsonElement number) =>
        number.GetDecimal() is >= 0 and <= 1e20m and var value ? value : throw new FormatException("a figure is out of range");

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
