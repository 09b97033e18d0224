namespace Lotka.Regions;

/// <summary>Where a batch's fits are made: on this computer, or on a cluster.</summary>
internal interface IRegionRunner
{
    /// <summary>Returns once no job of an earlier run can still write to the batch's folder.</summary>
    /// <exception cref="InputException">There are such jobs, and they cannot be waited for.</exception>
    void AwaitEarlierJobs(BatchFolder folder);

    /// <summary>Makes each fit in its folder, and leaves it a <see cref="RegionWork.Failure"/> if that fails.</summary>
    void Run(RegionWork[] work, BatchFolder folder);
}
