using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Uwlp.Compare.Archiving;
using Uwlp.Compare.Studies;
using Uwlp.Model.Formats;
using Uwlp.Model.Generation;

namespace Uwlp.Compare.Tests;

public sealed class ArchiveTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string Folder => scratch["archive"];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("orlib", ".txt")]
    [InlineData("json", ".json")]
    [InlineData("csv", "")]
    public void A_generated_set_has_the_members_of_its_seeds_and_archives_with_their_optima(string format, string extension)
    {
        string[] generate = ["generate", "euclidean", "--warehouses", "9", "--format", format];
        var files = Cli.Json([.. generate, "--seed", "5", "--count", "3", "--out", scratch["set"]]);
        var members = files["files"].Strings().Select(file => InstanceFile.Read(file)).ToList();
        foreach (var (index, member) in members.Index())
        {
            var single = scratch[$"single{index}{extension}"];
            Cli.Json([.. generate, "--seed", $"{5 + index}", "--out", single]);
            Assert.Equal(InstanceFile.Read(single).ContentHash, member.ContentHash);
        }

        var optima = members.Select(BruteForce.Optimum).ToList();
        Assert.Equal(3, optima.Distinct().Count());
        Assert.Equal(optima, Costs(Cli.Json("solve", scratch["set"], "--engine", "bnb")));

        // The second call must not take the archive's copies for more instances.
        Assert.Equal(optima, Costs(Cli.Json("solve", scratch["set"], "--archive", scratch["set/archive"])));
        Assert.Equal(optima, Costs(Cli.Json("solve", scratch["set"], "--archive", scratch["set/archive"])));
        Assert.Equal(optima, Costs(Cli.Json("solve", scratch["set/archive"], "--engine", "bnb")));
        Assert.Contains("3 certificates: every step", Cli.Json("verify", scratch["set/archive"])["checked"].ToString());
    }

    [Fact]
    public void Tables_are_archived_with_their_options_and_their_limit_on_sites()
    {
        string[] solve = ["solve", Repository.File("data/iberia"), "--rate", "0.4", "--sites", "3"];
        var cost = (decimal)Cli.Json([.. solve, "--engine", "bnb"])["cost"];
        Assert.Equal([cost], Costs(Cli.Json([.. solve, "--archive", Folder])));
        Assert.Equal(cost, (decimal)Cli.Json("solve", scratch["archive/instances/iberia.json"], "--engine", "bnb")["cost"]);
        Assert.Equal(0, Cli.Run("verify", Folder).Code);
        Assert.Contains("another limit", Cli.Run([.. solve[..^1], "4", "--archive", Folder]).Error);
    }

    [Theory]
    [InlineData("--gap 1 --archive")]
    [InlineData("--open 1 --archive")]
    [InlineData("--closed 1 --archive")]
    [InlineData("--sites 1..2 --archive")]
    [InlineData("--engine highs --archive")]
    [InlineData("--certificate")]
    [InlineData("--solution-out")]
    [InlineData("--out")]
    public void What_does_not_fit_a_set_or_a_certificate_is_refused(string options)
    {
        Cli.Refusal(["solve", Set(), .. options.Split(' '), Folder]);
        Assert.False(Path.Exists(Folder));
    }

    [Fact]
    public void Inputs_and_other_files_are_never_overwritten()
    {
        Assert.Contains("never overwritten", Cli.Refusal("solve", Set(), "--archive", Set()));
        scratch.Write("mine/README.md", "Mine");
        Assert.Contains("neither an archive", Cli.Refusal("solve", Set(), "--archive", scratch["mine"]));
        Cli.Json("solve", Set(), "--archive", Folder);
        Assert.Contains("never overwritten", Cli.Refusal("solve", scratch["archive/instances"], "--archive", Folder));
        Assert.Equal(0, Cli.Run("verify", Folder).Code);
    }

    [Fact]
    public void Awkward_names_get_files_of_their_own_inside_the_archive()
    {
        string[] names = ["a", "A", "a_2", "../up", "x/y", "x:y", "CON", "nul.txt", "", ".", "Zürich", new('n', 300), new('n', 301)];
        var sources = names.Select((name, seed) => new InstanceSource(name, () => Generator.Sparse(4, 4, seed, 2))).ToList();
        Assert.True(Archive.Write(Folder, sources).IsComplete);
        Assert.True(Archive.Audit(Folder).Holds);
        Assert.Equal([Folder], Directory.GetFileSystemEntries(scratch.Folder));
        Assert.Equal(names.Length, Directory.GetFiles(scratch["archive/instances"]).Distinct(StringComparer.OrdinalIgnoreCase).Count());
        Reseal(Folder, manifest => manifest["instances"][0]["file"] = "../a");
        Assert.Contains("is not the file name of", Cli.Refusal("verify", Folder));
    }

    [Fact]
    public void An_optimum_without_its_certificate_is_proven_again()
    {
        Cli.Json("solve", Set(), "--archive", Folder, "--max-certificate", "0");
        Assert.Empty(Directory.GetFiles(Folder, "*.cert", SearchOption.AllDirectories));
        Assert.Contains("2 instances: proven again", Cli.Run("verify", Folder).Out);

        // A dearer plan that is costed truly, with a manifest to match: only a proof can tell.
        var instance = InstanceFile.Read(scratch["archive/instances/sparse-12x12-1.json"]);
        var all = Solution.Of(instance, Enumerable.Range(0, 12));
        Model.Claims.SolutionFile.Write(all, scratch["archive/solutions/sparse-12x12-1.solution.json"]);
        Reseal(Folder, manifest =>
        {
            var row = manifest["instances"][0];
            (row["optimum"], row["rootBound"], row["rootGapPercent"]) = (all.Cost.Value, all.Cost.Value, 0);
        });
        Assert.Contains("is not optimal", Assert.Single(Cli.Json(1, "verify", Folder)["findings"].Strings()));
    }

    [Fact]
    public void An_unproven_or_unreadable_instance_never_verifies()
    {
        InstanceFile.Write(Generator.KoerkelGhosh(100, 100, 1, 'a'), InstanceFormat.OrLibrary, scratch["hard.txt"]);
        Cli.Json(3, "solve", scratch["hard.txt"], "--archive", scratch["hard"], "--time-limit", "0.001");
        Assert.Contains("not proven", Assert.Single(Cli.Json(3, "verify", scratch["hard"])["undecided"].Strings()));

        Assert.Equal(2, Costs(Cli.Json(2, "solve", Set(), scratch.Write("cut.txt", "3 3\n1 2"), "--archive", Folder)).Count);
        Assert.Equal(3, Cli.Run("verify", Folder).Code);
        Cli.Json("solve", Set(), "--archive", Folder);
        Assert.Equal(0, Cli.Run("verify", Folder).Code);
    }

    [Fact]
    public void A_killed_call_is_resumed_and_what_it_left_is_checked()
    {
        // The call is killed while it waits for its third instance, a pipe that nobody writes to.
        var last = scratch["last.txt"];
        Assert.Equal(0, Child.Run(Repository.Program("mkfifo"), last).Code);
        Cli.Json("solve", Set(), "--archive", Folder);
        using (Child.Uwlp(["solve", Set(), last, "--archive", Folder], ("DOTNET_TC_QuickJit", "1")))
        {
            Assert.True(SpinWait.SpinUntil(() => File.ReadAllText(scratch["archive/manifest.json"]).Contains("pending"), 120_000));
        }

        Assert.Equal(3, Cli.Run("verify", Folder).Code);
        File.Delete(last);
        File.Copy(Repository.Table1, last);
        scratch.Write($"archive/certificates/.uwlp-{Guid.NewGuid():N}.tmp", "half");
        scratch.Write("archive/certificates/sparse-12x12-2.cert", "garbage");
        var resumed = Cli.Run("solve", Set(), last, "--archive", Folder);
        Assert.Contains("1 proof came from the archive", resumed.Error);
        Assert.Contains("3 of 3 instances proven optimal", resumed.Out);
        Assert.Equal(0, Cli.Run("verify", Folder).Code);
    }

    [Fact]
    public void A_study_that_is_stored_elsewhere_is_copied()
    {
        Cli.Json("compare", Set(), "--runs", "2", "--engine", "bnb", "--out", scratch["study"]);
        Cli.Json("compare", Set(), "--runs", "3", "--engine", "bnb", "--out", scratch["study"], "--archive", Folder);
        Directory.Delete(scratch["study"], recursive: true);
        Assert.Contains("24 runs: costed again", Cli.Run("verify", Folder).Out);
    }

    [Fact]
    public void An_archive_of_version_1_holds() =>
        Assert.Contains("4 runs: costed again", Cli.Json("verify", Repository.File("tests/fixtures/archive-1"))["checked"].ToString());

    [Fact]
    public void No_change_of_one_thing_passes()
    {
        Cli.Json("compare", Set(), "--algorithms", "vnd,rvns", "--runs", "2", "--engine", "bnb", "--archive", Folder);
        var random = new Random(23);
        var files = Directory
            .GetFiles(Folder, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Folder, file))
            .Order()
            .ToList();
        Assert.Equal(0, After(copy => Reseal(copy.Folder)));
        foreach (var file in files)
        {
            Fails($"remove {file}", copy => File.Delete(copy[file]), reseal: false);
            Fails($"change a byte of {file}", copy => Flip(copy[file], 0), reseal: false);
        }

        Fails("add a file", copy => copy.Write("solutions/more.txt", "1"));
        Fails("remove both signs", copy => Array.ForEach(["manifest.json", "README.md"], file => File.Delete(copy[file])), reseal: false);
        for (var round = 0; round < 40; round++)
        {
            Fails("change a byte of the manifest", copy => Flip(copy["manifest.json"], 0), reseal: false);
        }

        // From here on the hashes are made to fit, so only the content can tell.
        var log = files.Single(file => file.EndsWith(".jsonl", StringComparison.Ordinal));
        foreach (var file in files.Where(file => file.Contains("sparse-12x12", StringComparison.Ordinal) || file == log))
        {
            Fails($"remove {file}", copy => File.Delete(copy[file]));
        }

        foreach (var (row, name, other) in new[] { (0, "sparse-12x12-1", "sparse-12x12-2"), (1, "sparse-12x12-2", "sparse-12x12-1") })
        {
            var instance = $"instances/{name}.json";
            var solution = $"solutions/{name}.solution.json";
            var certificate = $"certificates/{name}.cert";
            Fails("a fixed cost", copy => Edit(copy[instance], json => Shift(json["warehouses"][random.Next(12)], "fixedCost")));
            Fails("a plan's cost", copy => Edit(copy[solution], json => Shift(json, "cost")));
            Fails("a plan", copy => Edit(copy[solution], json => json["open"].AsArray().RemoveAt(random.Next(2))));
            Fails("a lane", copy => Edit(copy[solution], json => json["assignment"][0] = Another(json["open"], json["assignment"][0])));
            Fails("a certificate", copy => Flip(copy[certificate], 10, 40));
            Fails("a short certificate", copy => copy.Write(certificate, File.ReadAllBytes(copy[certificate])[..^20]));
            Fails("another's certificate", copy => File.Copy(copy[$"certificates/{other}.cert"], copy[certificate], overwrite: true));
            Fails("a row", copy => Edit(copy["manifest.json"], json => json["instances"].AsArray().RemoveAt(row)));
            foreach (var field in (string[])["optimum", "warehouses", "customers", "rootBound", "rootGapPercent"])
            {
                Fails(field, copy => Edit(copy["manifest.json"], json => Shift(json["instances"][row], field)));
            }

            Fails("a limit", copy => Edit(copy["manifest.json"], json => json["instances"][row]["maxSites"] = 11));
            foreach (var field in (string[])["name", "file", "status", "sites", "contentHash", "certificate"])
            {
                Fails(field, copy => Edit(copy["manifest.json"], json => json["instances"][row][field] = "other"));
            }
        }

        var lines = File.ReadAllLines(Path.Combine(Folder, log));
        Assert.Equal(1 + 2 + 8, lines.Length);
        foreach (var (index, line) in lines.Index())
        {
            Fails($"remove {line}", copy => File.WriteAllLines(copy[log], lines.Where((_, other) => other != index)));
            if (JsonNode.Parse(line) is var json && json["cost"] is not null)
            {
                Shift(json, "cost");
                Fails($"the cost in {line}", Replace);
                json = JsonNode.Parse(line);
                json["open"].AsArray().RemoveAt(0);
                Fails($"the plan in {line}", Replace);
            }

            void Replace(Scratch copy) => File.WriteAllLines(copy[log], [.. lines[..index], json.ToJsonString(), .. lines[(index + 1)..]]);
        }

        void Fails(string what, Action<Scratch> change, bool reseal = true)
        {
            var code = After(reseal ? change + (copy => Reseal(copy.Folder)) : change);
            Assert.True(code is 1 or 2 or 3, $"{what}: exit {code}");
        }

        int After(Action<Scratch> change)
        {
            using var copy = new Scratch();
            copy.CopyFrom(Folder);
            change(copy);
            return Cli.Run("verify", copy.Folder).Code;
        }

        void Flip(string path, int from, int to = int.MaxValue)
        {
            var bytes = File.ReadAllBytes(path);
            bytes[random.Next(from, Math.Min(to, bytes.Length))] ^= (byte)(1 << random.Next(8));
            File.WriteAllBytes(path, bytes);
        }

        void Shift(JsonNode parent, string field) => parent[field] = (decimal)parent[field] + (random.Next(2) == 0 ? 1 : -1);

        static string Another(JsonNode names, JsonNode than) => names.Strings().First(name => name != (string)than);
    }

    private static List<decimal> Costs(JsonNode document) => [.. document["instances"].AsArray().Select(one => (decimal)one["cost"])];

    private static void Edit(string path, Action<JsonNode> change)
    {
        var json = JsonNode.Parse(File.ReadAllText(path));
        change(json);
        File.WriteAllText(path, json.ToString());
    }

    /// <summary>Lists the files that are there now, and hashes the manifest, as docs/archives.md says.</summary>
    private static void Reseal(string folder, Action<JsonNode> change = null) =>
        Edit(Path.Combine(folder, "manifest.json"), manifest =>
        {
            change?.Invoke(manifest);
            manifest["files"] = new JsonArray([
                .. from file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
                   let bytes = File.ReadAllBytes(file)
                   where Path.GetFileName(file) != "manifest.json"
                   select new JsonObject
                   {
                       ["path"] = Path.GetRelativePath(folder, file).Replace('\\', '/'),
                       ["bytes"] = bytes.Length,
                       ["sha256"] = Convert.ToHexStringLower(SHA256.HashData(bytes)),
                   },
            ]);
            manifest["manifestSha256"] = new string('0', 64);
            manifest["manifestSha256"] = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(manifest.ToString())));
        });

    private string Set()
    {
        Cli.Json("generate", "sparse", "--warehouses", "12", "--lanes", "3", "--count", "2", "--out", scratch["set"]);
        return scratch["set"];
    }
}
