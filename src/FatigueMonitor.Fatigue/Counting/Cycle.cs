namespace FatigueMonitor.Fatigue;

/// <summary>Load cycles of one size, in the unit of the signal.</summary>
/// <param name="Range">Peak less valley: twice the amplitude.</param>
/// <param name="Mean">Halfway between peak and valley.</param>
/// <param name="Count">How many there are. A half cycle is 0.5.</param>
public readonly record struct Cycle(double Range, double Mean, double Count);
