using Lotka.Cli;
namespace Lotka.Tests.Cli;

/// <summary>Commands that do not exist, flags that do nothing, and slips in a model that extends another.</summary>
public sealed class MisuseTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("analyse sir --set q=1", "no command \"analyse\". Did you mean analyze?")]
    [InlineData("forcast --help", "Did you mean forecast?")]
    [InlineData("help predict", "no command \"predict\"")]
    [InlineData("fitt data", "Did you mean fit?")]
    [InlineData("--seed 3 models", "Give the command first")]
    public void An_unknown_command_is_named_whatever_follows_it(string words, string phrase) =>
        Run.Lotka(words.Split(' ')).IsRefusedWith(phrase);

    [Fact]
    public void A_file_in_place_of_a_command_is_quoted_in_the_advice() =>
        Run.Lotka(scratch.Write("my cases.csv", ""), "--json")
        .IsRefusedWith($"lotka fit {ShellText.Argument(scratch["my cases.csv"])}");

    [Theory]
    [InlineData("forecast FILE --to 2016-08-01 --json", "--method map --particles 50", "--method, --particles have")]
    [InlineData("forecast FILE --to 2016-08-01 --json", "--lags 2", "--lags has")]
    [InlineData("forecast FILE --to 2016-08-01 --json", "--set m=9", "--set m has")]
    [InlineData("r0 --lambda 0.02", "--season-start 3 --sheet x", "--season-start, --sheet have")]
    [InlineData("r0 --lambda 0.02", "--set m=9", "--set m has")]
    [InlineData("r0 FILE --window 2015-09..2016-02 --json", "--season-start 3", "--season-start has")]
    [InlineData("analyze MODEL --json", "--set seeds=2", "--set seeds has")]
    [InlineData("analyze MODEL --set beta=0 --json", "--kernel 5", "--kernel has")]
    [InlineData("simulate MODEL --days 5 --set seeds=2", "--set spare=3", "--set spare has")]
    [InlineData("simulate MODEL --days 5 --at 2:I*=2", "--at 6:I*=2", "--at 6 has")]
    [InlineData("calibrate --runs 2 --periods 12 --method laplace --json", "--max-draws 5000", "--max-draws has")]
    public void A_flag_that_changes_nothing_is_noted(string command, string idle, string note)
    {
        string model = scratch.Write("own.model", """
            model own
            parameter beta = 0.3
            parameter seeds = 1
            parameter spare = 1
            population people: S = 100, I
            S -> I : beta * I / 100 each [infection]
            I -> S : 0.1 each
            initial I = seeds
            """);
        string[] words = [.. command.Split(' ').Select(word =>
            word switch { "FILE" => scratch.WriteSeries(), "MODEL" => model, _ => word })];

        var (plain, noted) =
            (Run.Lotka([.. words, "--seed", "1", "--threads", "1"]), Run.Lotka([.. words, .. idle.Split(' ')]));

        Assert.DoesNotContain("no effect", plain.Error);
        Assert.Contains($"Note: {note} no effect", noted.Error);
        Assert.NotEmpty(plain.Out);
        Assert.Equal((plain.Exit, plain.Out), (noted.Exit, noted.Out));
    }

    [Theory]
    [InlineData("parameter delta = 0.01\nalso I -> : delta each", "child.model line 3", "lost from I")]
    [InlineData("parameter unused = 1\nremove R ->", "child.model line 3", "pile up in R")]
    [InlineData("parameter unused = 1\nalso -> S : 100", "child.model line 3", "without infection S gains")]
    [InlineData("parameter unused = 1\nalso -> E : 1", "child.model line 3", "no infection-free state")]
    public void A_slip_is_put_down_to_the_model_that_made_it(string lines, string place, string complaint)
    {
        string child = scratch.Write("child.model", $"model child extends seiars-sei\n{lines}\n");
        string heir = scratch.Write("heir.model", "model heir extends \"child.model\"\nalso I -> R : 0.1 each\n");

        Assert.All([child, heir], model =>
            Assert.Matches($"{place}, .*{complaint}", Run.Lotka("analyze", model).Error));
    }
}
