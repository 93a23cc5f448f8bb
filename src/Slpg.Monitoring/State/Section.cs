namespace Slpg.Monitoring.State;

/// <summary>
/// A named part of the saved state. One that a saved monitor lacks, or has in an earlier version, starts empty and
/// warms up. One that this release does not know is passed over.
/// </summary>
/// <param name="Name">Never changes.</param>
/// <param name="Version">Rises when the fields change, or what they mean.</param>
/// <param name="Transfer">Lists the fields.</param>
internal sealed record Section(string Name, int Version, Action<StateStream> Transfer);
