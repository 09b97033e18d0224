using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Compilation.Kernels;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Solvers;

namespace Lotka.Fitting;

/// <summary>
/// R0 of a periodic system: the number R for which x′ = (F(t)/R − V(t))·x neither grows nor shrinks when one season
/// repeats, that is, has a leading Floquet multiplier of 1.
/// </summary>
internal sealed class PeriodicR0
{
    private const double Tolerance = 1e-6;
    private const int MostIterations = 40;

    private readonly Problem problem;
    private readonly DrivenModel driven;
    private readonly Stage steps;
    private readonly Squaring squaring;
    private readonly Executable executable;

    // The extra parameters are log R, then the infection-free path at the season's start.
    public PeriodicR0(Problem problem)
    {
        var path = new InfectionFreePath(problem.Model);
        (this.problem, driven) = (problem, new DrivenModel(problem, 1 + path.Count));
        var (computation, graph) = (driven.Computation, driven.Graph);
        driven.Curve.TakeKnots(knot => knot);
        steps = computation.Stage();
        var (length, rho) = driven.Curve.AddTo(steps);
        var formulas = driven.Scale.At(rho);
        Node[] free = Array.ConvertAll(driven.Extra[1..], computation.Variable);
        int size = new Linearisation(formulas, path.Whole(graph, free)).States.Length;
        var monodromy = NodeMatrix.Of(size, size, (i, j) => computation.Variable(graph.Constant(i == j ? 1 : 0)));

        // The columns share their coefficients, and are stepped one after another so that each stays in registers.
        var share = (-driven.Extra[0]).Exp();
        Dictionary<string, Node[][]> coefficients = [];
        Node[] Slopes(Node[] x)
        {
            string key = string.Join(' ', x[size..].Select(node => node.Id));
            if (!coefficients.TryGetValue(key, out var matrix))
            {
                var linear = new Linearisation(formulas, path.Whole(graph, x[size..]));
                coefficients[key] = matrix = [.. NodeMatrix.Of(size, size, (i, j) => share * linear.F[i][j] - linear.V[i][j])];
            }
            return [.. matrix.Select(row => NodeMatrix.Dot(row, x)), .. path.Slopes(formulas, x[size..])];
        }

        steps.Set(free, RungeKutta.Step(free, length, x => path.Slopes(formulas, x)));
        foreach (var column in monodromy)
            steps.Set(column, RungeKutta.Step([.. column, .. free], length, Slopes));
        squaring = new Squaring(computation, monodromy);
        executable = new Executable(computation, null, Backends.Fastest);
    }

    /// <summary>R for each draw in one season, by the secant method on log R. NaN where it is not found.</summary>
    /// <param name="generationTimes">Each draw's generation time, which gives the first slope.</param>
    public double[] Of(Step[] season, double[][] draws, SeasonCourse[] courses, double[] generationTimes, Workers workers)
    {
        var schedule = new Schedule(driven.Computation);
        Array.ForEach(season, step => driven.Curve.Schedule(schedule, steps, step, season[0].Knot));
        squaring.AddTo(schedule);
        var batches = new Batches(executable, schedule, workers);

        int at = problem.Unknowns.Count, knots = problem.Seasonal ? season[^1].Knot - season[0].Knot + 2 : 0;
        double days = season.Sum(step => step.Length);
        Search[] searches =
        [
            .. draws.Select((draw, index) => new Search(
                [.. draw.AsSpan(0, at), Math.Log(courses[index].Mean), .. courses[index].Start, .. draw.AsSpan(knots > 0 ? at + season[0].Knot : 0, knots)],
                at,
                -days / generationTimes[index])),
        ];
        var open = searches;
        for (int iteration = 0; iteration < MostIterations && open.Length > 0; iteration++)
        {
            var current = open;
            bool[] done = batches.Map(Array.ConvertAll(open, search => search.Vector), (runner, lane, item) => current[item].Step(runner.Read(lane, squaring.LogRadius)));
            open = [.. open.Where((_, index) => !done[index])];
        }
        return Array.ConvertAll(searches, search => search.Root);
    }

    private sealed class Search(double[] vector, int at, double slope)
    {
        private double lastGuess = double.NaN, lastGrowth;

        public double[] Vector => vector;

        public double Root { get; private set; } = double.NaN;

        /// <summary>Moves the guess, given the log multiplier there. True when the search is over.</summary>
        public bool Step(double growth)
        {
            if ((growth - lastGrowth) / (vector[at] - lastGuess) is < 0 and var secant)
                slope = secant;

            // A secant step's error is about the product of the last two steps.
            double step = Math.Clamp(-growth / slope, -1, 1), error = Math.Abs(step) * (double.IsNaN(lastGuess) ? 1 : Math.Abs(vector[at] - lastGuess));
            (lastGuess, lastGrowth) = (vector[at], growth);
            vector[at] += step;
            if (error < Tolerance)
                Root = Math.Exp(vector[at]);
            return !(error >= Tolerance);
        }
    }
}
