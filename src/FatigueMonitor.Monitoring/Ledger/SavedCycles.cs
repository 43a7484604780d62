using FatigueMonitor.Fatigue;

namespace FatigueMonitor.Monitoring.Ledger;

/// <summary>The open record's cycles that checkpoints have taken. They are held in compacted pieces, at a fifth of the memory of one growing spectrum.</summary>
internal sealed class SavedCycles
{
    private const int CyclesInAPiece = 400;
    private const int MostPieces = 24;

    private readonly List<LoadSpectrum> _pieces = [];
    private LoadSpectrum _newest = new();

    public SavedCycles(LoadSpectrum earlier) => Add(earlier);

    public void Add(LoadSpectrum cycles)
    {
        _newest.Add(cycles);
        if (_newest.Cycles >= CyclesInAPiece)
        {
            var merges = _pieces.Count >= MostPieces;
            var piece = (merges ? All() : _newest).Compacted();
            _pieces.RemoveRange(0, merges ? _pieces.Count : 0);
            _pieces.Add(piece);
            _newest = new();
        }
    }

    /// <summary>A copy.</summary>
    public LoadSpectrum All()
    {
        var all = _newest.Clone();
        _pieces.ForEach(all.Add);
        return all;
    }
}
