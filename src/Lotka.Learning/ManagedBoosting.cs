namespace Lotka.Learning;

/// <summary>Boosted trees with no native code, for computers on which FastTree does not run.</summary>
internal static class ManagedBoosting
{
    public static Tree[] Train(IReadOnlyList<Example> examples)
    {
        double[] residuals = [.. examples.Select(example => example.Target)];
        int[][] sorted = [.. examples[0].Terms.Select((_, term) =>
            Enumerable.Range(0, examples.Count).OrderBy(index => examples[index].Terms[term]).ToArray())];
        var trees = new Tree[Boosting.Trees];
        for (int round = 0; round < trees.Length; round++)
        {
            trees[round] = Grow(examples, residuals, sorted, Boosting.Depth);
            for (int index = 0; index < residuals.Length; index++)
                residuals[index] -= trees[round].At(examples[index].Terms);
        }
        return trees;
    }

    /// <param name="sorted">For each term, the examples in this branch, in the order of that term.</param>
    private static Tree Grow(IReadOnlyList<Example> examples, double[] residuals, int[][] sorted, int depth)
    {
        double mass = sorted[0].Sum(index => examples[index].Weight),
            total = sorted[0].Sum(index => examples[index].Weight * residuals[index]);
        double best = total * total / mass;
        (int Term, double Threshold)? split = null;
        for (int term = 0; term < sorted.Length && depth > 0; term++)
        {
            int[] order = sorted[term];
            double below = 0, massBelow = 0;
            for (int taken = 1; taken <= order.Length - Boosting.LeastInLeaf; taken++)
            {
                var (last, next) = (examples[order[taken - 1]], examples[order[taken]]);
                (below, massBelow) = (below + last.Weight * residuals[order[taken - 1]], massBelow + last.Weight);
                double explained = below * below / massBelow + (total - below) * (total - below) / (mass - massBelow);
                if (taken >= Boosting.LeastInLeaf && last.Terms[term] < next.Terms[term] && explained > best)
                    (best, split) = (explained, (term, (last.Terms[term] + next.Terms[term]) / 2));
            }
        }
        if (split is not var (chosen, threshold))
            return new Leaf(Boosting.Rate * total / mass);
        Tree Branch(bool above) => Grow(examples, residuals, Array.ConvertAll(sorted, order =>
            Array.FindAll(order, index => examples[index].Terms[chosen] > threshold == above)), depth - 1);
        return new Fork(chosen, threshold, Branch(above: false), Branch(above: true));
    }
}
