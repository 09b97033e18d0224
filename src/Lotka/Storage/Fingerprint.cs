using System.Globalization;
using System.Text.Json.Serialization;
using Lotka.Data;
using Lotka.Files;
using Lotka.Fitting;
using Lotka.Models;
using Lotka.Models.Language;
using Lotka.Numerics;
using Lotka.Planning;

namespace Lotka.Storage;

/// <summary>
/// fingerprint.json: the content of a fit's inputs, and a digest of each result. It holds the inputs' values, where a
/// hash could neither allow for a spreadsheet's rounding nor say what was changed.
/// </summary>
internal sealed class Fingerprint
{
    public const string FileName = "fingerprint.json";
    private readonly FingerprintJson json;
    private readonly FolderFaults faults;

    private Fingerprint(FingerprintJson json, FolderFaults faults) => (this.json, this.faults) = (json, faults);

    /// <summary>The settings as they were chosen, less the model.</summary>
    public FitSettings Asked => field ??= SettingsIn(Lines(FitFolder.Settings)!);

    public static string Text(FitResult fit, IEnumerable<StoredInput> inputs)
    {
        var contents = inputs.OrderBy(input => input.Name, StringComparer.Ordinal)
            .ToDictionary(input => input.Name, input => input.Name switch
            {
                FitFolder.Settings => [.. SettingsToml.Lines(fit.Asked).Where(line => line != "")],
                FitFolder.ModelFile => Statements(input.Text),
                _ => input.Text.TrimEnd('\n').Split('\n'),
            });
        var digests = new Dictionary<string, double>
        {
            [FitFolder.Summary] = SavedNumber.Digest(Estimates(fit)).Value,
            [FitFolder.FittedFile] =
                SavedNumber.Digest(fit.Fitted.Select(period => SavedNumber.Exact(period.Mean.Value))).Value,
        };
        for (int file = 0; file < DrawTable.Files && !fit.Settings.FindsMode; file++)
            digests[Key(FitFolder.DrawFile(file))] = new DrawTable(fit).Digest(file);
        var json = new FingerprintJson(contents, [.. SettingsToml.Derivable(fit.Settings)], digests, "");
        return JsonText.Of(json with { Checksum = ChecksumOf(json) }, FingerprintTypes.Default) + "\n";
    }

    /// <summary>Null when the folder has none.</summary>
    public static Fingerprint? Read(FolderFaults faults)
    {
        if (!File.Exists(faults[FileName]))
            return null;
        try
        {
            var json = JsonText.Read<FingerprintJson>(TextFile.Read(faults[FileName], Limits.FileBytes),
                FingerprintTypes.Default);
            return json.Checksum == ChecksumOf(json) ? new Fingerprint(json, faults) : throw new FormatException();
        }
        catch (Exception fault) when (fault is InputException || FolderFaults.IsOfContent(fault))
        {
            throw new InputException($"{faults[FileName]} is damaged or was edited. Restore it, or delete it: "
                + "the inputs are then checked against the fit's results.", fault);
        }
    }

    /// <summary>A model's statements, without their comments and spacing.</summary>
    public static string[] Statements(string model) => [.. Parsed(model, FitFolder.ModelFile).Select(Plain)];

    public static IEnumerable<SavedNumber> Estimates(FitResult fit) =>
        fit.Parameters.OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair => pair.Value.Estimate)
            .Concat(fit.Seasons.Select(season => season.R0Annual).OfType<Estimate>()).Select(estimate => estimate.Value)
            .Concat(fit.Solver is { } solver ? [solver.StepsPerPeriod] : [])
            .Concat(fit.Solver?.Point?.OrderBy(pair => pair.Key, StringComparer.Ordinal)
                .Select(pair => pair.Value).ToArray() ?? [])
            .Select(SavedNumber.Exact);

    /// <summary>The settings with what followed from the data filled in.</summary>
    public FitSettings Used(FitSettings asked)
    {
        var used = SettingsIn(json.Derived);
        return asked with
        {
            Population = used.Population,
            SeasonStart = used.SeasonStart,
            PopulationByYear = used.PopulationByYear,
        };
    }

    /// <summary>data.csv or columns.csv as it was written; null if there was none.</summary>
    public PeriodTable? Table(string file) =>
        Lines(file) is { } lines ? new PeriodTable(new SavedTable(string.Join('\n', lines))) : null;

    /// <summary><see cref="Table"/>, once the file is found to hold the same values.</summary>
    /// <exception cref="FormatException">It does not.</exception>
    public PeriodTable? Unchanged(string file)
    {
        if (Table(file) is not { } original)
            return null;
        new PeriodTable(SavedTable.Read(faults[file]), original.Span)
            .Match(original, isSeries: file == FitFolder.DataFile);
        return original;
    }

    /// <exception cref="InputException">The statements of model.model are not the fit's.</exception>
    public void CheckModel()
    {
        string path = faults[FitFolder.ModelFile];
        var (was, now) = (Lines(FitFolder.ModelFile)!, Parsed(TextFile.Read(path), path));
        int same = now.Select(Plain).Zip(was).TakeWhile(pair => pair.First == pair.Second).Count();
        string? what = same == now.Length ? (same == was.Length ? null : $"it ends before `{was[same]}`")
            : $"line {now[same][0].Place.Line} " + (same < was.Length ? $"was `{was[same]}`" : "was not there");
        if (what is not null)
            throw faults.Changed(what, FitFolder.ModelFile);
    }

    public bool IsOf(Model? model) =>
        model is not null && Statements(model.Text).SequenceEqual(Lines(FitFolder.ModelFile)!);

    /// <exception cref="InputException">These are not the numbers that the fit wrote into that file.</exception>
    public void CheckResult(string file, IEnumerable<SavedNumber> numbers)
    {
        if (!json.Digests.TryGetValue(Key(file), out double written) || !SavedNumber.Digest(numbers).Is(written))
            throw faults.Damaged("its numbers were changed, or are those of another fit", file);
    }

    private static Tokens[] Parsed(string model, string file) =>
        [.. Lexer.Statements(model, file).Where(statement => Plain(statement) != "source")];

    // A description or a source is a remark too, and a number may be spelled in several ways.
    private static string Plain(Tokens statement) => string.Join(' ', Enumerable.Range(0, statement.Count)
        .Select(place => statement[place]).Where(token => token.Kind is not (TokenKind.End or TokenKind.Text))
        .Select(token => token.Kind == TokenKind.Number
            ? Wording.Exact(double.Parse(token.Text, CultureInfo.InvariantCulture))
            : token.Text));

    private static string Key(string file) => file.Replace(Path.DirectorySeparatorChar, '/');

    // Of the values alone, so that the file's layout does not matter.
    private static string ChecksumOf(FingerprintJson json)
    {
        static string Table<T>(Dictionary<string, T> table, Func<T, string> text) => string.Join('\n',
            table.OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair => $"{pair.Key}\n{text(pair.Value)}"));
        static string Joined(string[]? lines) => string.Join('\n', lines ?? []);
        string all = Joined(["derived", Joined(json.Derived), "digests", Table(json.Digests, Wording.Exact), "inputs",
            Table(json.Inputs, Joined)]);
        return Checksum.Of(all).ToString("x8", CultureInfo.InvariantCulture);
    }

    // The lines of any later format state all that they differ in from the first.
    private FitSettings SettingsIn(IEnumerable<string> lines) => SettingsToml.Read(
        new TomlSettings(faults[FileName], string.Join('\n', lines)), new FitSettings().InFirstFormat());

    private string[]? Lines(string file) => json.Inputs.GetValueOrDefault(file);
}

internal sealed record FingerprintJson(
    Dictionary<string, string[]> Inputs, string[] Derived, Dictionary<string, double> Digests, string Checksum);

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(FingerprintJson))]
internal sealed partial class FingerprintTypes : JsonSerializerContext;
