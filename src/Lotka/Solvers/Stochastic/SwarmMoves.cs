using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lotka.Compilation;
using Lotka.Models;
using Lotka.Numerics;

namespace Lotka.Solvers;

/// <summary>Places and moves the individuals of a <see cref="ChainStep"/>, in every run of a swarm.</summary>
internal sealed class SwarmMoves
{
    private const int None = -1;

    private readonly Swarm swarm;
    private readonly Rows[] moves;

    // For each population: the row of each place, its compartment, and its share of that compartment.
    private readonly (int Row, int State, double Share)[][] populations;

    /// <param name="reported">The variable that counts those who take a reported flow.</param>
    public SwarmMoves(Model model, ChainStep chain, Node reported, Swarm swarm)
    {
        this.swarm = swarm;
        var code = swarm.Code;
        int Row(Node? place) => place is null ? None : code.RowOf(place);
        moves = [.. chain.Moves.Select(move =>
            new Rows(Row(move.From), Row(move.To), move.IsReported ? Row(reported) : None, code.RowOf(move.AtRisk),
                move.Chance is { } chance ? (code.RowOf(chance.Odds), code.RowOf(chance.LogMiss)) : null))];
        populations = [.. chain.Places.SelectMany((places, state) =>
            places.Zip(chain.FirstShares(state), (place, share) => (Row(place), State: state, share)))
            .GroupBy(place => model.States[place.State].Population).Select(places => places.ToArray())];
    }

    /// <summary>Rounds the start at random, as a single run does. False when a size is negative or undefined.</summary>
    public bool TryPlace(double[] individuals, RandomStream random)
    {
        if (!Array.TrueForAll(individuals, size => size >= 0 && double.IsFinite(size)))
            return false;
        foreach (var population in populations)
        {
            for (int run = 0; run < swarm.Code.Size; run++)
            {
                double offset = random.Uniform();
                foreach (var (row, state, share) in population)
                    swarm[row][run] = RandomCourse.Rounded(individuals[state] * share, ref offset);
            }
        }
        return true;
    }

    /// <summary>Makes the moves whose chances the step's stage has just computed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(BinomialRows binomials)
    {
        var counts = swarm.Spare;
        foreach (var move in moves)
        {
            if (move.Chance is not var (odds, logMiss))
                swarm[move.AtRisk].CopyTo(counts);
            else if (!binomials.Draw(swarm[move.AtRisk], swarm[odds], swarm[logMiss], counts))
                continue;
            Add(move.AtRisk, -1, counts);
            Add(move.From, -1, counts);
            Add(move.To, 1, counts);
            Add(move.Reported, 1, counts);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int row, double sign, Span<double> counts)
    {
        if (row == None)
            return;
        Span<Vector512<double>> sums = BinomialRows.InVectors(swarm[row]), terms = BinomialRows.InVectors(counts);
        for (int block = 0; block < sums.Length; block++)
            sums[block] += sign * terms[block];
    }

    private sealed record Rows(int From, int To, int Reported, int AtRisk, (int Odds, int LogMiss)? Chance);
}
