using CsCheck;
using Lotka.Cli;
using Lotka.Models;

namespace Lotka.Tests.Cli;

public sealed class TerminalTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string> Commands =>
        [.. Root.Subcommands.Where(command => !command.Hidden).Select(command => command.Name)];

    private static System.CommandLine.RootCommand Root =>
        Program.Commands(new Terminal(TextWriter.Null, TextWriter.Null));

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Commands))]
    public void Help_fits_the_width_and_has_examples_that_parse(string name)
    {
        var verb = Assert.IsType<Verb>(Root.Subcommands.Single(command => command.Name == name));
        string help = Fitting(name, "--help");
        Assert.Equal(help, Fitting("help", name));
        Assert.Contains($"\n  {name} ", Fitting("--help"));
        Assert.Contains(verb.Examples, example => example.StartsWith($"lotka {name}", StringComparison.Ordinal));
        Assert.All(verb.Examples, example => Assert.Contains(example, help.Replace("\\\n    ", "")));
        Assert.All(verb.Examples.Where(example => example.StartsWith("lotka ", StringComparison.Ordinal)), example =>
            Assert.Empty(Root.Parse(example["lotka ".Length..]).Errors));
    }

    [Fact]
    public void Results_fit_the_width_whatever_the_names()
    {
        string[] regions =
        [
            "The northern part of the very long district of the upper and lower river valleys and hills", new('경', 50),
        ];
        string file = scratch.Write("regions.csv", "date,region,cases\n"
            + string.Concat(regions.SelectMany(region => Examples.Recipe().Generate()
                .Observations.Select(row => $"{Wording.Date(row.Period.Start)},{region},{1000 * row.Cases}\n"))));
        Fitting("data", file);
        Fitting("r0", file, "--region", "northern");
        Fitting("fit", file, "--region", "northern", "--method", "laplace", "--estimate", "eps_V",
            "--out", scratch["fit"]);
        Fitting("models");
        Assert.All(Catalogue.Names, name => Fitting("analyze", name));
        Assert.All(Catalogue.Names, name => Fitting("models", name, "--equations"));
    }

    [Fact]
    public void Any_table_fits_the_width_and_loses_nothing() =>
        Gen.Int[1, 9].SelectMany(columns => Gen.String[Gen.Char["abcdefg 한"], 0, 70].Array[columns].Array[1, 4])
            .Seeded().Sample(rows =>
            {
                string[] lines = [.. Columns.Table([.. rows[0].Select((_, column) => column % 2 == 0 ? "H" : ">H")],
                    rows, Terminal.Width)];
                int Letters(IEnumerable<string> texts) =>
                    texts.Sum(text => text.Count(letter => letter is not (' ' or 'H')));
                int surplus = Letters(lines) - Letters(rows.SelectMany(row => row)),
                    first = Letters(rows.Select(row => row[0]));
                Assert.All(lines, line => Assert.InRange(WidthOf(line), 0, Terminal.Width));
                Assert.Equal(first * (lines.Count(line => line.StartsWith('H')) - 1), surplus);
            }, iter: 200, threads: 1);

    [Fact]
    public void A_note_is_wrapped_for_a_person_and_whole_in_a_log()
    {
        string note = string.Join(' ', Enumerable.Repeat("word", 30));
        using StringWriter person = new(), log = new();
        new Terminal(TextWriter.Null, person) { Interactive = true }.Note(note);
        new Terminal(TextWriter.Null, log).Note(note);
        Assert.Equal([79, 69], person.ToString().TrimEnd().Split('\n').Select(line => line.Length));
        Assert.Equal(note, log.ToString().TrimEnd());
    }

    [Theory]
    [InlineData("fti FILE", "fit")]
    [InlineData("r0 FILE --regoin Gaza", "--region")]
    [InlineData("r0 --regoin=Gaza FILE", "--region")]
    [InlineData("r0 FILE -json", "--json")]
    [InlineData("r0 FILE --region Gaze", "Gaza")]
    [InlineData("r0 FILE --region Gaza --cases confirmd", "confirmed")]
    [InlineData("r0 FILE --region Gaza --date dtae", "date")]
    [InlineData("r0 FILE --region-column provnce", "province")]
    [InlineData("r0 FILE --region Gaza --model macdonlad", "macdonald")]
    [InlineData("r0 FILE --region Gaza --set sigam=0.2", "sigma")]
    [InlineData("fit FILE --region Gaza --estimate sigam", "sigma")]
    [InlineData("fit FILE --region Gaza --method laplase", "laplace")]
    [InlineData("fit FILE --region Gaza --set tua=0.2", "tau")]
    [InlineData("r0 FILE --region Gaza --season-start Augsut", "August")]
    [InlineData("data FILE --period mnth", "month")]
    [InlineData("models ros", "ross")]
    [InlineData("simulate seiar-sei --days 9 --start V_II=1", "V_I")]
    public void A_misspelt_name_gets_the_nearest_one(string line, string meant)
    {
        string file = scratch.Write("two.csv", "date,province,confirmed\n"
            + string.Concat(Examples.Recipe().Generate().Observations.Select(row =>
                $"{Wording.Date(row.Period.Start)},Gaza,{row.Cases}\n{Wording.Date(row.Period.Start)},Maputo,5\n")));
        var run = Run.Lotka([.. line.Split(' ').Select(word => word == "FILE" ? file : word)]);
        run.IsRefusedWith();
        Assert.Matches($"Did you mean \"?{meant}\"?\\?", run.Error);
    }

    private static int WidthOf(string line) => line.Length + line.Count(letter => letter is >= '가' and <= '힣');

    private static string Fitting(params string[] arguments)
    {
        var run = Run.Lotka(arguments);
        Assert.True(run.Exit == 0, run.Error);
        Assert.DoesNotContain(run.Out.Split('\n'), line => WidthOf(line) > Terminal.Width);
        return run.Out;
    }
}
