using System.Globalization;
using System.Text;
using CsCheck;
using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Models;
using Lotka.Models.Language;

namespace Lotka.Tests.Models;

public class LanguageTests
{
    [Theory]
    [InlineData("1 + 2 * 3", 7)]
    [InlineData("10 - 4 - 3", 3)]
    [InlineData("24 / 4 / 3", 2)]
    [InlineData("-2 ^ 2", -4)]
    [InlineData("2 ^ 3 ^ 2", 512)]
    [InlineData("2 ^ -1", 0.5)]
    [InlineData("1.5e-2 + .5 + 1E2", 100.515)]
    [InlineData("max(1, min(5, sqrt(9))) * exp(log(2))", 6)]
    public void Formulas_have_the_usual_precedence(string text, double value) =>
        Assert.Equal(value, ExpressionParser.NumberOrNull(text).Value, 1e-12);

    [Fact]
    public void A_random_formula_has_its_value_in_the_graph()
    {
        var leaf = Gen.OneOf(Gen.Const(("x", 1.75)),
            Gen.Int[1, 40].Select(n => ((n / 8.0).ToString(CultureInfo.InvariantCulture), n / 8.0)));
        var formula = Gen.Recursive<(string Text, double Value)>((depth, inner) =>
            depth >= 4 ? leaf : Gen.Select(inner, inner, Gen.Int[0, 7], (a, b, kind) => kind switch
        {
            0 => ($"({a.Text} + {b.Text})", a.Value + b.Value),
            1 => ($"({a.Text} * {b.Text})", a.Value * b.Value),
            2 => ($"({a.Text} / {b.Text})", a.Value / b.Value),
            3 => ($"({a.Text} - -{b.Text})", a.Value + b.Value),
            4 => ($"max({a.Text}, {b.Text})", Math.Max(a.Value, b.Value)),
            5 => ($"min({a.Text}, {b.Text})", Math.Min(a.Value, b.Value)),
            6 => ($"({a.Text} ^ -2 * sqrt({b.Text}))", Math.Sqrt(b.Value) / (a.Value * a.Value)),
            _ => ($"({a.Text} ^ 0.3)", Math.Pow(a.Value, 0.3)),
        }));
        formula.Seeded().Sample(
            made =>
            {
                var formulas =
                    new ModelGraph(new Graph(), Examples.Parse($"model m\npopulation p: x\n-> x : {made.Text}"));
                Node[] x = formulas.Graph.Inputs(Dependence.State, 1);
                Near.Relative(made.Value, new Formula(x, formulas.Slopes(x).States).Evaluate([1.75])[0], 1e-11);
            },
            iter: 300, threads: 1);
    }

    [Theory]
    [InlineData("beta * S * I", "betta * S * I", "line 8, column 10: betta is not declared. Did you mean beta?")]
    [InlineData("I -> R :", "I -> RR :", "line 9, column 6: RR is not a compartment. Did you mean R?")]
    [InlineData("parameter gamma", "paramter gamma",
        "line 4, column 1: a line cannot start with \"paramter\". Did you mean parameter?")]
    [InlineData("d * N", "d N", "line 7, column 10: expected the end of the line but found \"N\"")]
    [InlineData("d * N", "(d * N", "line 7, column 14: expected \")\"")]
    [InlineData("d * N", "d × N", "line 7, column 10: \"×\" has no meaning")]
    [InlineData("d * N", "ex(d)", "Did you mean exp?")]
    [InlineData("[infection]", "[infectoin]", "Did you mean infection?")]
    [InlineData("parameter d =", "parameter gamma =", "line 5, column 11: gamma is already declared on line 4")]
    [InlineData("0.001", "-0.001", "d = -0.001 is negative")]
    [InlineData("0.001", "1/0", "not a finite number")]
    [InlineData("0.001", "gamma / 2", "gamma is not a number")]
    [InlineData("0.001", "0.001 range 1 .. 0.5", "smaller end first")]
    [InlineData("0.001", "0.001 [transmission]", "beta already has the mark [transmission]")]
    [InlineData(": d each", ": d", "needs a rate per individual")]
    [InlineData("S = N,", "S = N - I,", "cannot use I, which changes over time")]
    [InlineData("start I", "let y = z\nlet z = y\nstart I", "line 12, column 9: y is defined in terms of itself")]
    [InlineData("d * N", "first_month", "first_month is not declared")]
    [InlineData("-> S : d", "population flies: F\nS -> F : d\n-> S : d", "A flow stays within one population")]
    [InlineData("model sir", "sir", "line 1, column 1: expected \"model\"")]
    public void A_mistake_is_named_with_its_place(string right, string wrong, string message) =>
        Assert.Contains(message,
            Assert.Throws<InputException>(() => Examples.Parse(Examples.Sir.Replace(right, wrong))).Message);

    [Fact]
    public void A_line_that_ends_in_an_operator_goes_on() => Assert.Equal(0.5 / 0.201,
        NextGeneration.Of(Examples.Parse(Examples.Sir.Replace("beta * S *", "beta *  # contacts\n\n S *"))).R0, 1e-12);

    [Theory]
    [InlineData("(", ")", "nested more than")]
    [InlineData("1+", "", "this statement has over")]
    public void A_huge_formula_is_refused(string before, string after, string message)
    {
        string formula = string.Concat(Enumerable.Repeat(before, after == "" ? 100_000 : 200))
            + $"1{string.Concat(Enumerable.Repeat(after, 200))}";
        Assert.Contains(message,
            Assert.Throws<InputException>(() => Examples.Parse(Examples.Sir.Replace("d * N", formula))).Message);
    }

    [Fact]
    public void A_mutated_model_is_analysed_or_cleanly_refused()
    {
        string text = Model.Load("seiars-sei").Text;
        string[] insertions = ["", " ", "\n", "(", ")", "->", ":", "=", ",", "0", "-", "*", "/", "^", "\"", "[", "]",
            "#", "..", "S", "each", "e"];
        int analysed = 0, refused = 0;
        Gen.Select(Gen.Int[0, text.Length - 20], Gen.Int[0, 6],
            Gen.Int[0, insertions.Length - 1].Select(index => insertions[index])).Array[1, 2].Seeded().Sample(
            edits =>
            {
                try
                {
                    var analysis = new ModelAnalysis(Examples.Parse(edits.Aggregate(text,
                        (edited, edit) => edited.Remove(edit.Item1, edit.Item2).Insert(edit.Item1, edit.Item3))));
                    Assert.True(analysis.Relation.R0 >= 0 && double.IsFinite(analysis.GrowthRate ?? 0));
                    analysed++;
                }
                catch (InputException)
                {
                    refused++;
                }
            },
            iter: 2000, threads: 1);
        Assert.True(analysed > 100 && refused > 100);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_model_file_saved_on_Windows_reads_the_same(string encoding)
    {
        using var scratch = new Scratch();
        string text = Model.Load("seiar-sei").Text;
        File.WriteAllText(scratch["my.model"], text.ReplaceLineEndings("\r\n"), Encoding.GetEncoding(encoding));
        Assert.Equal(text, Model.Load(scratch["my.model"]).Text);
    }
}
