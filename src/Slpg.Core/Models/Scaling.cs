namespace Slpg.Models;

/// <summary>Whether rows are centred, and scaled to unit variance, before their covariance is taken.</summary>
internal readonly record struct Scaling(bool Center = true, bool Standardize = false);
