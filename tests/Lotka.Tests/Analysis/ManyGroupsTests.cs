using CsCheck;
using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Models;
using Lotka.Numerics;

namespace Lotka.Tests.Analysis;

public class ManyGroupsTests
{
    private const int Groups = 60;

    // K = 3·(0.9 + 0.1·J/n), where J is all ones.
    [Fact]
    public void Groups_that_all_mix_match_the_closed_forms()
    {
        var result = new AnalysisResult(Coupled($"0.3 * (0.9 * I[i] + 0.1 * sum(j: I[j]) / {Groups})"), new());

        Near.Relative(3, result.Analysis.R0, 1e-12);
        Near.Relative(0.2, result.Analysis.GrowthRate, 1e-10);
        Near.Relative(1 / 3.0, result.Extinction!.Probability, 1e-10);
        Near.Relative(1 / 3.0, result.Analysis.Endemic![0], 1e-8);
        Assert.All(result.Groups, group => Near.Relative(3 * (0.9 + 0.1 / Groups), group.Alone, 1e-12));
        Assert.All(result.Groups, group => Near.Relative(3 * (1 - 0.1 / Groups), group.Protected, 1e-9));

        // The slowest disturbances are alike in every group, and so those of one SIRS model, whose endemic I is 1/16.5.
        Near.Relative(-(0.3 / 16.5 + 0.01) / 2, result.EndemicStability!.Leading.Real, 1e-7);
    }

    // A line of m groups has the root a + 2·√(bc)·cos(π/(m + 1)), and protecting one group cuts it in two.
    [Theory]
    [InlineData(0.05, 0.05)]
    [InlineData(0.09, 0.01)]
    [InlineData(0.05, 0)]
    public void Groups_in_a_line_match_the_closed_forms(double up, double down)
    {
        double Line(int length) => 3 + 20 * Math.Sqrt(up * down) * Math.Cos(Math.PI / (length + 1));
        var analysis = new ModelAnalysis(Coupled("0.3 * I[i]", FormattableString.Invariant($"{up} * I[i + 1]"),
            FormattableString.Invariant($"{down} * I[i - 1]")));

        Near.Relative(Line(Groups), analysis.R0, 1e-11);
        Assert.All(GroupR0.Of(analysis, Workers.Of(1)).Index(), group =>
            Near.Relative(Line(Math.Max(group.Index, Groups - 1 - group.Index)), group.Item.Protected, 1e-9));
    }

    [Fact]
    public void Leading_roots_agree_with_a_full_decomposition() =>
        Gen.Select(Gen.Int[25, 40], Gen.Double[0.02, 1], Gen.Long).Seeded().Sample(
        (size, density, seed) =>
        {
            var random = new RandomStream(seed);
            var matrix = Matrix.Of(size, (i, j) =>
                i == j ? 1 + random.Uniform() : random.Uniform() < density ? 0.1 * random.Uniform() : 0);
            static double Exact(Matrix a) => MathNet.Numerics.LinearAlgebra.Matrix<double>.Build
                .Dense(a.Size, a.Size, (i, j) => a[i, j]).Evd().EigenValues.Max(value => value.Real);

            Near.Relative(Exact(matrix), PerronRoot.Of(matrix), 1e-10);
            Assert.All(PerronRoot.OfMinors(matrix, Workers.Of(1)).Index(), minor =>
                Near.Relative(Exact(matrix.Minor([.. Enumerable.Range(0, size).Except([minor.Index])])), minor.Item,
                    1e-9));
        },
        iter: 20, threads: 1);

    [Fact]
    public void Eigenvalues_agree_with_MathNet() =>
        Gen.Select(Gen.Int[1, 30], Gen.Double[0.05, 1], Gen.Long).Seeded().Sample((size, density, seed) =>
        {
            var random = new RandomStream(seed);
            var matrix = Matrix.Of(size, (i, j) => i == j || random.Uniform() < density ? random.Normal() : 0);
            var exact = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.Dense(size, size, (i, j) => matrix[i, j]);
            var found = Eigenvalues.Of(matrix)!;

            Assert.Equal(size, found.Count);
            Assert.All(exact.Evd().EigenValues, value => Assert.Contains(found, own => (own - value).Magnitude < 1e-8));
        },
        iter: 200, threads: 1);

    // The usual shifts leave a cycle as it is.
    [Fact]
    public void The_eigenvalues_of_a_cycle_are_the_roots_of_one()
    {
        var found = Eigenvalues.Of(Matrix.Of(12, (i, j) => i == (j + 1) % 12 ? 1 : 0))!;
        Assert.All(Enumerable.Range(0, 12), turn => Assert.Contains(found, value =>
            (value - System.Numerics.Complex.FromPolarCoordinates(1, turn * Math.PI / 6)).Magnitude < 1e-12));
    }

    [Fact]
    public void Numeric_slopes_are_those_of_calculus() =>
        Gen.Double[0.1, 3].Array[2].Where(xy => xy[0] != xy[1]).Seeded().Sample(
        point =>
        {
            Node[] inputs = new Graph().Inputs(Dependence.State, 2);
            var (x, y, a, b) = (inputs[0], inputs[1], point[0], point[1]);
            var slopes = new Matrix(2);
            new NumericSlopes(inputs, [(x * x).Sin() / y.Sqrt() - y.Log(), x.Min(y).Exp()])
                .At(point, (row, column, slope) => slopes[row, column] = slope);

            Assert.Equal(2 * a * Math.Cos(a * a) / Math.Sqrt(b), slopes[0, 0], 1e-10);
            Assert.Equal(-Math.Sin(a * a) / (2 * b * Math.Sqrt(b)) - 1 / b, slopes[0, 1], 1e-10);
            Assert.Equal(Math.Exp(Math.Min(a, b)), slopes[1, 0] + slopes[1, 1], 1e-10);
            Assert.Equal(0, slopes[1, a < b ? 1 : 0]);
        },
        iter: 100, threads: 1);

    [Theory]
    [InlineData("S -> A : 0.1 * (A + B) each [infection]\nS -> B : 0.3 * (A + B) each [infection]", "Route")]
    [InlineData("S -> A : 0.1 * B each [infection \"long\"]\nS -> B : 0.3 * B each [infection \"short\"]\n"
        + "A -> B : 0.1 each", "Route")]
    [InlineData("S -> A : 0.1 * A each [infection]\nS -> B : 0.3 * B each [infection]", "Strain")]
    [InlineData("S -> A : 0.1 * (A + B) each [infection]\nT -> B : 0.3 * (A + B) each [infection]", "Group")]
    public void Only_infections_that_spread_apart_are_called_strains(string flows, string heading)
    {
        var model = Examples.Parse($"model two\npopulation people: S = 1, T = 1, A, B\n{flows}\nA, B -> S : 0.05 each");
        Assert.Equal(heading, new AnalysisTables(new AnalysisResult(model, new())).Groups.Headings[0]);
    }

    private static Model Coupled(params string[] forces) => Examples.Parse($"""
        model coupled
        index i, j in 1 .. {Groups}
        population people: S[i] = 1, I[i], R[i]
        {string.Join('\n', forces.Select(force => $"S[i] -> I[i] : {force} each [infection]"))}
        I[i] -> R[i] : 0.1 each
        R[i] -> S[i] : 0.01 each
        """);
}
