using Lotka.Data;
using Lotka.Fitting;

namespace Lotka.Regions;

/// <summary>The choices of a batch.</summary>
public sealed record BatchSettings
{
    /// <summary>Those of every region's fit.</summary>
    public FitSettings Fit { get; init; } = new();

    /// <summary>How a file of regions is read.</summary>
    public ReadOptions Reading { get; init; } = new();

    /// <summary>The path of a table of each region's name and population. It comes before any other.</summary>
    [Setting("populations", "FILE",
        "A table of each region's name and population. Default: the case file's population column.")]
    public string? Populations { get; init; }

    /// <summary>Whether each region's priors for its seasonal shape and rates are learnt from the rest.</summary>
    [Setting("pool", help: "Let each region borrow its seasonal shape and rates from the rest.")]
    public bool Pool { get; init; }

    /// <summary>What to ask of a cluster whose nodes see the batch's folder. Null fits on this computer.</summary>
    public SlurmSettings? Slurm { get; init; }

    [Setting("slurm", help: "Fit on a Slurm cluster, whose nodes see DIR and this program.", Member = nameof(Slurm))]
    internal bool OnSlurm { get => Slurm is not null; init => Slurm = value ? Slurm ?? new() : null; }
}
