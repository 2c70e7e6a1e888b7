using Uwlp.Compare.Auditing;
using Uwlp.Compare.Clusters;
using Uwlp.Compare.Paper;
using Uwlp.Compare.Reports;
using Uwlp.Compare.Statistics;
using Uwlp.Compare.Studies;
using Uwlp.Compare.Verdicts;
using Uwlp.Model;

namespace Example;

/// <summary>What needs files of your own, a network or a cluster. The example's program calls none of it.</summary>
internal static class Commands
{
    public static void Audit(string folder)
    {
        var audit = Auditor.Audit(folder, new() { Proving = new() { TimeLimit = TimeSpan.FromMinutes(1) } });
        foreach (var entry in audit.Entries)
        {
            Console.WriteLine($"{entry.Name}: {entry.Judgement?.Reason ?? entry.Error?.Message ?? "no claim"}");
        }
    }

    public static void JudgeLog(Instance instance)
    {
        var log = ClaimFile.Read("run.log", instance, new() { Open = "Open facilities are (.*)", IndexBase = 0 });
        Console.WriteLine(Verifier.Judge(instance, log.Claim).Reason);
    }

    public static void Reproduce()
    {
        OrLibrary.Fetch("orlib");
        var study = Comparison.Run(OrLibrary.Find("orlib", Console.WriteLine), new() { BesidePaper = true });
        Console.WriteLine(JsonDocuments.Study(new StudySummary(study)));
    }

    public static void Submit()
    {
        var batch = new Batch(["uwlp", "compare", "orlib", "--out", "study"], ["uwlp", "report", "study"], "study", Count: 32);
        Console.WriteLine(batch.Submit(["--partition=long"]).MergeJob);
    }
}
