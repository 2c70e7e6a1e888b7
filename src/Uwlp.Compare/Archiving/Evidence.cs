using Uwlp.Model.Certificates;

namespace Uwlp.Compare.Archiving;

/// <summary>Holds a manifest's row to its files. An audit and a resumed call both do so.</summary>
internal static class Evidence
{
    /// <summary>The archived plan, once the row's sizes, hash, limit and cost are seen to be those of the instance and the plan.</summary>
    /// <exception cref="InputException">They are not, or a file cannot be read.</exception>
    public static Solution Plan(ArchiveFolder folder, ManifestRow row, Reference stated)
    {
        var instance = InstanceFile.Read(folder[row.InstancePath]);
        Require(row.InstancePath, instance.ContentHash == row.ContentHash, "its costs do not have the manifest's content hash");
        Require(
            row.InstancePath,
            instance.WarehouseCount == stated.Warehouses && instance.CustomerCount == stated.Customers,
            $"it has {Words.Size(instance)}, which is not the manifest's size"
        );
        Require(
            row.InstancePath,
            instance.Sites == row.Limit,
            $"it allows {SiteLimit.Spell(instance.Sites)}, which is not the manifest's limit"
        );

        var claim = SolutionFile.Read(folder[row.SolutionPath], instance).Claim;
        var (cost, open) = (claim.TrueCost(instance, out var infeasible), claim.Open ?? []);
        infeasible ??= new Question(instance).Breach(open);
        Require(row.SolutionPath, claim.ContentHash == row.ContentHash, "it is stored for another instance");
        Require(row.SolutionPath, infeasible is null, $"the plan is not feasible: {infeasible}");
        Require(row.SolutionPath, cost?.Value == claim.Cost?.Value, $"the plan costs {cost}, not {claim.Cost}");
        Require(row.SolutionPath, cost?.Value == stated.Cost, $"the plan costs {cost}, and the manifest says {Numbers.Text(stated.Cost)}");
        var plan = Solution.Of(instance, open);
        Require(row.SolutionPath, plan.Cost == cost, $"its open warehouses can serve everyone for {plan.Cost}");
        return plan;

        void Require(string path, bool holds, string cause)
        {
            if (!holds)
            {
                throw new InputException(folder[path], cause, "");
            }
        }
    }

    /// <exception cref="InputException">The row's certificate does not prove the plan optimal.</exception>
    public static void RequireCertified(ArchiveFolder folder, ManifestRow row, Solution plan, CancellationToken cancellation)
    {
        var path = folder[row.CertificatePath];
        var check = Certificate.Check(plan.Instance, path, cancellation);
        if (check.Optimum?.Cost != plan.Cost)
        {
            var cause = check.Optimum is { } optimum
                ? $"it proves the optimum {optimum.Cost}, not {plan.Cost}"
                : $"the certificate proves nothing: {check.Fault}";
            throw new InputException(path, cause, "");
        }
    }
}
