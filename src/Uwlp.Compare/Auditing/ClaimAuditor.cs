using Uwlp.Compare.Studies.Importing;
using Uwlp.Compare.Verdicts;
using Uwlp.Model.Tables;

namespace Uwlp.Compare.Auditing;

/// <summary>Judges a paper's table against a folder of instances, as <c>uwlp verify FOLDER --claims TABLE</c> does.</summary>
public static class ClaimAuditor
{
    /// <summary>Proves each instance that the table names, once, and judges every row. No claimed value plays a part in a proof.</summary>
    /// <param name="folder">A folder of instances, or one instance.</param>
    /// <param name="table">A CSV, Markdown or LaTeX file, or a workbook.</param>
    /// <param name="options">How to read and to prove.</param>
    /// <param name="progress">Told of each proof as it runs.</param>
    /// <param name="cancellation">Leaves the rows that were not reached undecided.</param>
    /// <exception cref="InputException">The table cannot be read, names none of the instances, or claims nothing.</exception>
    public static ClaimsResult Audit(
        string folder,
        string table,
        ClaimOptions? options = null,
        IProgress<AuditProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        var sources = options.Sources ?? InstanceSource.Find([folder], options.Reading);
        var (notes, warnings, errors) = (new List<string>(), new List<string>(), new List<InputException>());
        var tables = Read(table, sources, options, notes, warnings);
        var evidence = new Evidence(sources);
        var named = tables.SelectMany(one => one.Lines).Where(line => line.Instance >= 0).GroupBy(line => line.Instance);
        foreach (var lines in named.TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            var source = sources[lines.Key];
            try
            {
                var question = new Question(source.Read());
                var relay = new Relay<ProofProgress>(proof => progress?.Report(new(source.Name) { Proof = proof }));
                var bracket =
                    Certified(evidence.CertificatesOf(source), question, warnings, cancellation)
                    ?? Proven(question, options.Proving, relay, cancellation);
                lines.ToList().ForEach(line => line.Meet(question.Instance, bracket, options.Reading.Tables.DecimalComma));
                warnings.AddRange(question.Instance.Warnings.Select(warning => $"{source.Name}: {warning}"));
                notes.AddRange(question.Terms() is { Length: > 0 } terms ? [$"{source.Name} is judged among the plans{terms}."] : []);
            }
            catch (Exception error) when (error is InputException or TimeoutException or OperationCanceledException)
            {
                errors.AddRange(error is InputException unreadable ? [unreadable] : []);
                lines.ToList().ForEach(line => line.Obstacle = error is InputException ? "The instance cannot be read." : line.Obstacle);
            }
        }

        tables.ForEach(one => one.Settle());
        var isAlone = tables.Count(one => one.Columns.Exists(column => column.HoldsCosts)) == 1;
        tables.FindAll(_ => !tables.Exists(one => one.ClaimsOptima)).ForEach(one => one.TakeSoleValueAsOptimum(isAlone));
        tables.ForEach(one => one.Account(notes, warnings));
        var rows = Rows(tables, sources, warnings);
        var pin = $"Name their column with {ClaimOptions.ColumnOption} optimum=HEADER.";
        if (rows.Count == 0 && errors.Count == 0 && !cancellation.IsCancellationRequested)
        {
            throw new InputException(table, "no column holds claims that can be checked", $"{pin} The headers are {Headers(tables)}.");
        }

        var strays = rows.Where(row => row.Bracket is null && sources.All(source => source.Name != row.Instance));
        warnings.AddRange(strays.Any() ? [$"Not in {folder}, and so not checked: {Quoted(strays.Select(row => row.Instance))}."] : []);
        warnings.AddRange(tables.Exists(one => one.ClaimsOptima) ? [] : [$"No value was taken for a claimed optimum. Are some? {pin}"]);
        return new() { Rows = rows, Notes = [.. notes.Distinct()], Warnings = [.. warnings.Distinct()], Errors = errors };
    }

    private static List<ClaimTable> Read(
        string path,
        IReadOnlyList<InstanceSource> sources,
        ClaimOptions options,
        List<string> notes,
        List<string> warnings
    )
    {
        var reading = options.Reading with { Ignore = [] };
        var names = new InstanceNames([.. sources.Select(source => source.Name)]);
        var told = options.Columns.FirstOrDefault(column => column.Role == ClaimRole.Instance).Header;
        Func<string, int?> heads = told is null ? Heading.RankAsInstances : text => Table.Same(text, told) ? -1 : null;
        var keys = new Keys(text => names.Find(text) >= 0, heads, Heading.SumsUp, Heading.ArePlain);
        var tables = new List<ClaimTable>();
        foreach (var sheet in SheetLoader.Load([SourceFile.Open(path, reading)], reading))
        {
            var found = Frame.On(new ResultSheet(sheet), keys).SelectMany(frame => ClaimTable.In(frame, names, options)).ToList();
            tables.AddRange(found);
            notes.AddRange(sheet.Origin.Note is { } note ? [note] : []);
            warnings.AddRange(sheet.Origin.Skipped.Where(part => !part.IsHarmless).Select(part => part.Why));
            warnings.AddRange(found.Count == 0 && sheet.RowCount > 0 ? [$"{sheet.Place} names no instance, and was not checked."] : []);
        }

        if (!tables.Exists(table => table.Lines.Exists(line => line.Instance >= 0)))
        {
            throw new InputException(
                path,
                "no row names one of the instances",
                $"Give a column with their names, which are {Words.Some(sources.Select(source => source.Name), 8)}."
            );
        }

        var columns = tables.SelectMany(table => table.Columns).ToList();
        foreach (var (role, header) in options.Columns)
        {
            var isKey = role == ClaimRole.Instance;
            if (isKey ? !tables.Exists(one => one.IsKeyedBy(header)) : !columns.Exists(one => Table.Same(one.Header, header)))
            {
                var cause = $"no column of the claims has the header {InputException.Quote(header)}";
                throw new InputException($"{ClaimOptions.ColumnOption} {role.Word()}", cause, $"The headers are {Headers(tables)}.");
            }
        }

        return tables;
    }

    /// <returns>Null without a valid certificate beside the instance.</returns>
    private static Bracket? Certified(List<string> files, Question question, List<string> warnings, CancellationToken cancellation)
    {
        foreach (var file in files)
        {
            var judgement = Verifier.JudgeByCertificate(question, file, null, cancellation);
            if (judgement.Optimum is { } optimum)
            {
                return new(optimum, optimum, Trust.Checked.Word());
            }

            warnings.Add($"{file} was passed over. {judgement.Reason}");
        }

        return null;
    }

    private static Bracket Proven(Question question, ProofOptions options, IProgress<ProofProgress> relay, CancellationToken cancellation)
    {
        var proof = Referee.Answer(question, options, relay, cancellation);
        return new(proof.LowerBound, proof.Solution.Cost, proof.Trust.Word());
    }

    private static List<ClaimRow> Rows(List<ClaimTable> tables, IReadOnlyList<InstanceSource> sources, List<string> warnings) =>
        [
            .. from table in tables
            from line in table.Lines
            from check in table.Judge(line, warnings)
            group (Line: line, Check: check) by line.Identity into row
            let first = row.First().Line
            let checks = row.Select(one => one.Check).OrderBy(check => check.Role).ThenBy(check => check.Claimed ?? decimal.MaxValue)
            select new ClaimRow(first.Instance < 0 ? first.Name : sources[first.Instance].Name, first.Place, [.. checks], first.Bracket),
        ];

    private static string Headers(List<ClaimTable> tables) =>
        Quoted(tables.SelectMany(table => table.Columns, (_, column) => column.Header));

    private static string Quoted(IEnumerable<string> texts) => Words.Some(texts.Distinct().Select(text => InputException.Quote(text)));
}
