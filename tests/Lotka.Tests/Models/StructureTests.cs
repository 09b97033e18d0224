using System.Text;
using CsCheck;
using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Models;

namespace Lotka.Tests.Models;

public class StructureTests
{
    private const string Groups = """
        model groups
        parameter n = 3
        index i, j in 1 .. n
        index g in young, old
        parameter w[i, j] = 10 * i + j
        parameter k[g] = [2, 5]
        population p: X[i] = i, Y[g]
        """;

    [Theory]
    [InlineData("sum(j: w[2, j] * X[j])", 21 + 44 + 69)]
    [InlineData("sum(i: sum(j != i: w[i, j]))", 12 + 13 + 21 + 23 + 31 + 32)]
    [InlineData("sum(i: X[i] * X[i + 1])", 2 + 6)]
    [InlineData("sum(i: if(i > 1, X[i - 1], 100))", 103)]
    [InlineData("sum(g: g * k[g]) + k[old] + count(i)", 2 + 10 + 5 + 3)]
    [InlineData("Y[old] ^ Y[young] + Y[old] ^ X[2]", 1)]
    [InlineData("p + abs(-2) + cos(pi) + sin(t)", 6 + 2 - 1)]
    [InlineData("if(X[2] == 2, 1, 0) + if(X[2] != 2, 2, 0) + if(X[2] <= 2, 4, 0) + if(X[2] < 2, 8, 0) + if(X[2] >= 3, "
        + "16, 0) + if(X[3] > 2, 32, 0)", 37)]
    public void Formulas_over_indices_have_their_values(string formula, double value)
    {
        var formulas = new ModelGraph(new Graph(), Examples.Parse($"{Groups}\noutput z = {formula}"));
        Assert.Equal(value, formulas.Outputs(formulas.InfectionFree())[0].Value, 1e-12);
    }

    [Fact]
    public void A_flow_is_repeated_but_not_onto_itself_or_off_the_end() =>
        Assert.Equal(["X[1]>X[2]", "X[2]>X[1]", "Y[young]>Y[old]"],
            Ends(Examples.Parse($"{Groups}\nX[i] -> X[j] : w[i, j] each\nY[g] -> Y[g + 1] : k[g] each")
                .With([new("n", 2)])));

    [Fact]
    public void Setting_a_size_keeps_other_settings_and_a_member_overrules_its_family()
    {
        var model = Examples.Parse(Groups).With([new("k", 7)]).With([new("w[4, 1]", 9), new("w", 1), new("n", 4)]);
        Assert.Equal([1, 2, 3, 4, 0, 0], InfectionFreeState.Declared(model));
        Assert.Equal((15 + 9, 14),
            (model.Members("w").Sum(member => member.Value), model.Members("k").Sum(member => member.Value)));
    }

    [Fact]
    public void A_matrix_is_given_row_by_row() =>
        Assert.Equal(4, Examples.Parse($"{Groups}\nparameter m[g, i] = [[1, 2, 3],\n  [4, 5, 6]] \"a matrix\"")
            .ParameterNamed("m[old,1]").Value);

    [Fact]
    public void A_model_changes_what_it_extends()
    {
        var model = Examples.Parse("""
            model mine extends sirs
            parameter beta = 0.9
            parameter speed = 2
            let gamma = 0.15 * speed
            population people: V
            R -> S : 2 * omega each
            also R -> S : 0.1 each
            remove I -> R
            I -> V : gamma each
            """);
        Assert.Equal(["S>I", "R>S", "R>S", "I>V"], Ends(model));
        Assert.Equal((ParameterRole.Transmission, 0.25),
            (model.ParameterNamed("beta").Role, model.ParameterNamed("beta").Range.Low));
        Assert.Equal(3, NextGeneration.Of(model).R0, 1e-12);
        Assert.Equal(model.Text, Examples.Parse(model.Text).Text);
        Assert.Equal(Ends(model), Ends(Examples.Parse(model.Text)));
        Assert.Equal(5, Examples.Parse("model more extends patches-migration\nparameter A = 5").Members("A")[0].Value);
        Assert.Equal(15, Examples.Parse("model more extends patches-migration\nparameter A = 10 / 2").States.Count);
    }

    [Fact]
    public void A_circle_or_a_long_chain_of_extends_is_refused()
    {
        using var scratch = new Scratch();
        scratch.Write("b.model", "model b extends \"sub/../a.model\"");
        Directory.CreateDirectory(scratch["sub"]);
        Assert.Contains("extends itself, through a.model and b.model",
            Refusal(() => Model.Load(scratch.Write("a.model", "model a extends \"b.model\""))));

        scratch.Write("0.model", Examples.Sir);
        for (int link = 1; link <= 11; link++)
            scratch.Write($"{link}.model", $"model m extends \"{link - 1}.model\"");
        Assert.Equal(3, Model.Load(scratch["10.model"]).States.Count);
        Assert.Contains("more than 10 models", Refusal(() => Model.Load(scratch["11.model"])));
    }

    [Theory]
    [InlineData("model m extends rosss",
        "line 1, column 1: rosss is neither in the catalogue nor a .model file in quotes. Did you mean ross?")]
    [InlineData("model m extends \"/etc/passwd\"", "nor a .model file")]
    [InlineData("model m extends ross\nremove I_m -> I_h", "has no flow I_m -> I_h")]
    [InlineData("model m extends ross\npopulation people: a", "already means something else")]
    [InlineData("model m extends ross\nmodel other", "a file holds one model")]
    [InlineData("model m extends ross\nat I_h: I_m = 0", "an event's day cannot use I_h")]
    [InlineData("model m extends macdonald\nE_m -> : I_h each", "line 2, column 1: E_m holds a delay")]
    [InlineData("model m extends macdonald\nE_m -> : after 3", "two delays")]
    [InlineData("model m extends macdonald\nparameter tau_m = 0", "this delay is 0 days")]
    [InlineData("model m extends macdonald\ntime discrete", "has no delays")]
    [InlineData("model m extends sir\nS -> R : after 3", "S is not empty without infection")]
    [InlineData("model m extends sir\nalso S -> I : 0.001 each", "no infection-free state")]
    [InlineData("model m extends sir\nS -> : 0.001 each", "never settles")]
    [InlineData("model m extends sir\n-> S : 5", "never settles")]
    [InlineData("model m\nindex i in 1 .. 501", "It takes 1 to 500 whole values")]
    [InlineData("model m\nindex i, j in 1 .. 50\npopulation p: X[i, j]", "over 2,000 compartments")]
    [InlineData("model m\nindex i, j, k in 1 .. 500\npopulation p: X\n-> X : sum(i: sum(j: sum(k: 1)))",
        "over 5,000,000 names")]
    [InlineData(Groups + "\nlet z = X", "It needs a subscript, as in X[1]")]
    [InlineData(Groups + "\nlet z = X[4]", "X[4] is not declared")]
    [InlineData(Groups + "\nlet z = X[h]", "line 8, column 11: h is not an index")]
    [InlineData(Groups + "\nlet z = X[i]", "z is declared once for each value of an index")]
    [InlineData(Groups + "\nlet z[i] = X[i - 1]", "runs off the end")]
    [InlineData(Groups + "\nlet z[i] = sum(i: X[i])", "i is already in use")]
    [InlineData(Groups + "\nparameter z[i] = [1, 2]", "has 2 items, and i has 3 values")]
    public void A_mistake_is_named(string text, string message) =>
        Assert.Contains(message, Refusal(() => NextGeneration.Of(Examples.Parse(text))));

    [Theory]
    [InlineData("I -> R : gamma", "I -> : gamma", "line 6, column 27: people are lost from I, each 0.200 a day faster")]
    [InlineData("S, I, R ->", "S, I ->", "people pile up in R")]
    [InlineData("S = N,", "S = N / 2,", "is not its steady one")]
    public void A_likely_slip_gets_a_warning(string right, string wrong, string warning) =>
        Assert.Contains(warning, Assert.Single(ModelWarnings.Of(Examples.Parse(Examples.Sir.Replace(right, wrong)))));

    [Fact]
    public void The_catalogue_has_no_warning_and_describes_itself() => Assert.All(Catalogue.Names, name =>
    {
        var model = Model.Load(name);
        Assert.Equal(name, model.Name);
        Assert.Empty(ModelWarnings.Of(model));
        Assert.DoesNotContain("", model.Parameters.Select(parameter => parameter.Description).Append(model.Description)
            .Append(model.Source ?? ""));
    });

    [Fact]
    public void An_infection_free_state_that_is_not_declared_rightly_is_found()
    {
        var model = Model.Load("patches-migration").With([new("A", 2), new("e[1,2]", 0.03)]);
        Assert.Equal([0.25, 0.75, 0, 0, 0, 0], InfectionFreeState.Of(model),
            (expected, found) => Math.Abs(expected - found) < 1e-9);
        Near.Relative(NextGeneration.Of(model.With([new("e[2,1]", 0.2)])).R0,
            new RelationFamily(model, ["e[2,1]"]).At([0.2]).R0, 1e-9);
    }

    [Fact]
    public void Every_example_in_the_language_reference_is_a_model()
    {
        string[] blocks = [.. File.ReadAllText(Path.Combine(Folders.Repository, "docs", "reference", "models.md"))
            .Split("```\n").Where(block => block.StartsWith("model ", StringComparison.Ordinal))];
        Assert.True(blocks.Length >= 4);
        Assert.All(blocks, block => Assert.True(NextGeneration.Of(Examples.Parse(block)).R0 > 0));
    }

    [Fact]
    public void Mutated_and_random_text_is_analysed_or_cleanly_refused()
    {
        string[] texts = [.. Catalogue.Names.Select(Catalogue.Text)];
        string[] pieces =
        [
            "", " ", "\n", "(", ")", "[", "]", "->", ":", "=", ",", "0", "1", "-", "+", "*", "/", "^", "\"", "#", "..",
            "<", "!=", "*=", "i", "j", "t", "[i]", "[i+1]", "sum(", "if(", "count(",
            " each", " after ", "\nremove ", "\nalso ", "\nindex ", " in ", "\nat 5: ", "\ntime discrete\n", "\nstart ",
            "\ninitial ", "\nmodel ", " extends ", " scale ", "I_h", "S", "\0", "é",
        ];
        var piece = Gen.Int[0, pieces.Length - 1].Select(index => pieces[index]);
        var mutated = Gen.Select(Gen.Int[0, texts.Length - 1],
            Gen.Select(Gen.Double[0, 1], Gen.Int[0, 8], piece).Array[1, 3], (which, edits) => edits.Aggregate(
                new StringBuilder(texts[which]), (text, edit) => (int)(edit.Item1 * (text.Length - 9)) is var at
                    ? text.Remove(at, edit.Item2).Insert(at, edit.Item3)
                    : text).ToString());
        int analysed = 0, refused = 0;
        Gen.OneOf(mutated, mutated, piece.Array[1, 12].Select(soup => $"{Groups}\n{string.Concat(soup)}")).Seeded()
            .Sample(text =>
            {
                try
                {
                    var model = Examples.Parse(text);
                    _ = ModelWarnings.Of(model).ToList();
                    Assert.True(NextGeneration.Of(model).R0 >= 0 && Introduction.Of(model).All(double.IsFinite));
                    analysed++;
                }
                catch (InputException)
                {
                    refused++;
                }
            }, iter: 12_000, threads: 1);
        Assert.True(analysed > 300 && refused > 300, $"{analysed} analysed, {refused} refused");
    }

    private static string Refusal(Func<object> work) => Assert.Throws<InputException>(work).Message;

    private static string[] Ends(Model model) => [.. model.Flows.Select(flow => $"{flow.From?.Name}>{flow.To?.Name}")];
}
