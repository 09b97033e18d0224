using System.Runtime.InteropServices;
using Lotka.Compilation;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Solvers;

namespace Lotka.Inference;

/// <summary>
/// One run of a particle filter, and the history of one particle, which is drawn in proportion to its weight.
/// </summary>
/// <param name="LogLikelihood">The log of an unbiased estimate of the likelihood.</param>
/// <param name="Work">In the terms of <see cref="BinomialRows.Work"/>.</param>
internal sealed record FilterRun(double LogLikelihood, long Work)
{
    /// <summary>The period whose count no particle could give, if there was one.</summary>
    public int? FailedAt { get; init; }

    /// <summary>Those after the first.</summary>
    public double[] Knots { get; init; } = [];

    /// <summary>For each output of the period stage, its value in each period.</summary>
    public double[][] Outputs { get; init; } = [];
}

/// <summary>A bootstrap particle filter, for one thread's use. Its particles go side by side in vectors.</summary>
internal sealed class ParticleFilter
{
    private readonly ParticleModel model;
    private readonly SwarmCode code;
    private readonly Swarm swarm;
    private readonly SwarmMoves moves;
    private readonly Func<double[], double[]> start;
    private readonly Lineage lineage;

    // What every particle held: by knot, with the period in which it was drawn; and by output and period.
    private readonly (int Period, double[] Values)[] knots;
    private readonly double[][][] outputs;

    public ParticleFilter(ParticleModel model, SwarmCode code)
    {
        (this.model, this.code, swarm, start) = (model, code, new Swarm(code), model.Start.CreateSolver());
        (moves, lineage) = (new SwarmMoves(model.Problem.Model, model.Chain, model.Reported, swarm),
            new(model.Grid.Periods.Count, code.Size));
        knots = [.. Enumerable.Range(0, model.Schedule.Iterations(model.Knots.Index))
            .Select(_ => (0, new double[code.Size]))];
        outputs = [.. model.Periods.Outputs.Select(_ =>
            model.Grid.Periods.Select(_ => new double[code.Size]).ToArray())];
    }

    /// <summary>The same parameters and seed give the same run.</summary>
    public FilterRun Run(double[] parameters, long seed)
    {
        var random = new RandomStream(seed);
        var binomials = new BinomialRows(random);
        swarm.Begin(parameters);
        if (!moves.TryPlace(start(parameters), random))
            return new FilterRun(double.NegativeInfinity, 0);
        var (logLikelihood, period) = (0.0, 0);
        foreach (var (index, first, count) in model.Schedule.Calls)
        {
            var (stage, table) = (model.Computation.Stages[index], model.Schedule.Tables[index]);
            for (int iteration = first; iteration < first + count; iteration++)
            {
                if (stage == model.Knots)
                    DrawKnot(iteration, period, model.Problem.Value(Unknowns.Tau, parameters), random);
                swarm.Run(index, CollectionsMarshal.AsSpan(table)[(iteration * stage.Columns.Count)..]);
                if (stage == model.Steps)
                    moves.Draw(binomials);
                else if (stage == model.Periods
                    && double.IsNegativeInfinity(logLikelihood += Observe(period++, random)))
                    return new FilterRun(logLikelihood, binomials.Work) { FailedAt = period - 1 };
            }
        }
        int[] line = lineage.Trace(random);
        return new FilterRun(logLikelihood, binomials.Work)
        {
            Knots = Array.ConvertAll(knots, knot => knot.Values[line[knot.Period]]),
            Outputs =
                Array.ConvertAll(outputs, output => output.Zip(line, (values, particle) => values[particle]).ToArray()),
        };
    }

    private void DrawKnot(int knot, int period, double tau, RandomStream random)
    {
        knots[knot].Period = period;
        foreach (ref double value in knots[knot].Values.AsSpan())
            value = tau * random.Normal();
        knots[knot].Values.CopyTo(swarm[code.RowOf(model.Knots.Streamed!)]);
    }

    private double Observe(int period, RandomStream random)
    {
        for (int output = 0; output < outputs.Length; output++)
            swarm[code.RowOf(new Output(model.Periods.Index, output))].CopyTo(outputs[output][period]);
        double logMean = lineage.Resample(period, outputs[model.LogWeight.Column][period], random);
        swarm.Replace(lineage.Parents(period));
        return logMean;
    }
}
