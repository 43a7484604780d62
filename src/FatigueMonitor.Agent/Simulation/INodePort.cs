namespace FatigueMonitor.Agent.Simulation;

/// <summary>Where a simulated node's messages go.</summary>
internal interface INodePort : IAsyncDisposable
{
    /// <summary>For the user: "the pseudo-terminal /dev/pts/3".</summary>
    string Description { get; }

    /// <summary>Whether the agent's replies come back this way.</summary>
    bool IsTwoWay => false;

    /// <summary>Returns when the first message may be sent.</summary>
    Task OpenAsync(CancellationToken cancellation) => Task.CompletedTask;

    Task SendAsync(byte[] message, CancellationToken cancellation);

    /// <summary>Reads what the agent has sent, without waiting, and returns its length.</summary>
    int Receive(byte[] buffer) => 0;
}
