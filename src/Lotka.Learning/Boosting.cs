using System.Runtime.InteropServices;
using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers.FastTree;

namespace Lotka.Learning;

/// <summary>Gradient boosting for squared error. The sum of the trees is the prediction.</summary>
internal static class Boosting
{
    // Small trees and a slow rate, since a few hundred noisy examples are all that a series gives.
    public const int Trees = 20, Depth = 2, LeastInLeaf = 40;
    public const double Rate = 0.05;

    // FastTree keeps its threads and timers in static fields.
    private static readonly Lock OneAtATime = new();

    /// <summary>Whether Microsoft.ML has FastTree's native code for this computer.</summary>
    public static bool HasFastTree => RuntimeInformation.ProcessArchitecture == Architecture.X64
        || (RuntimeInformation.ProcessArchitecture == Architecture.X86 && OperatingSystem.IsWindows());

    public static Tree[] Train(IReadOnlyList<Example> examples)
    {
        try
        {
            return HasFastTree ? ByFastTree(examples) : ManagedBoosting.Train(examples);
        }
        catch (Exception failure) when (failure.GetBaseException() is DllNotFoundException)
        {
            return ManagedBoosting.Train(examples);
        }
    }

    /// <summary>On one thread and with no sampling, so that the trees are always the same.</summary>
    public static Tree[] ByFastTree(IReadOnlyList<Example> examples)
    {
        var options = new FastTreeRegressionTrainer.Options
        {
            NumberOfTrees = Trees,
            NumberOfLeaves = 1 << Depth,
            MinimumExampleCountPerLeaf = LeastInLeaf,
            LearningRate = Rate,
            ExampleWeightColumnName = nameof(Row.Weight),
            NumberOfThreads = 1,
            DiskTranspose = false,
            FeatureFlocks = false,
        };
        var schema = SchemaDefinition.Create(typeof(Row));
        schema[nameof(Row.Features)].ColumnType =
            new VectorDataViewType(NumberDataViewType.Single, examples[0].Terms.Length);
        Row[] rows = [.. examples.Select(example => new Row(example))];
        lock (OneAtATime)
        {
            var context = new MLContext(seed: 1);
            var trained = context.Regression.Trainers.FastTree(options)
                .Fit(context.Data.LoadFromEnumerable(rows, schema)).Model.TrainedTreeEnsemble;
            return [.. trained.Trees.Select((tree, index) =>
                Copy(tree, tree.NumberOfNodes > 0 ? 0 : ~0, trained.TreeWeights[index]))];
        }
    }

    // FastTree numbers a leaf by the complement of its index.
    private static Tree Copy(RegressionTree tree, int node, double weight) => node < 0
        ? new Leaf(weight * tree.LeafValues[~node])
        : new Fork(tree.NumericalSplitFeatureIndexes[node], tree.NumericalSplitThresholds[node],
            Copy(tree, tree.LeftChild[node], weight), Copy(tree, tree.RightChild[node], weight));

    private sealed class Row(Example example)
    {
        public float[] Features { get; set; } = Array.ConvertAll(example.Terms, term => (float)term);

        public float Label { get; set; } = (float)example.Target;

        public float Weight { get; set; } = (float)example.Weight;
    }
}
