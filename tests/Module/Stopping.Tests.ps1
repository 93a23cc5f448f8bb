BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $library = [Slpg.Matrix].Assembly.Location
    Add-Type -ReferencedAssemblies $library -CompilerOptions '-nowarn:1701' -TypeDefinition '
        using System.Threading.Tasks;
        public class TimedOutObjective : Slpg.IObjective
        {
            public double Value(Slpg.Matrix x) => throw new TaskCanceledException();
            public Slpg.Matrix Gradient(Slpg.Matrix x) => x;
        }
        public class TimedOutRows : System.Collections.IEnumerable
        {
            public System.Collections.IEnumerator GetEnumerator() => new Rows();
            class Rows : System.Collections.IEnumerator
            {
                public object Current => null;
                public bool MoveNext() => throw new TaskCanceledException();
                public void Reset() { }
            }
        }'
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Stopping' {
    It 'ends a long <Name> without an error' -ForEach @(
        @{
            Name   = 'fit'
            Script = '$wide = New-SlpgMatrix -Rows 100 -Columns 3000 -Random
                Invoke-SparsePca $wide -Components 8 -Gamma 0.005 -Starts 1000000 -Verbose'
        }
        @{
            Name   = 'script block'
            Script = 'Invoke-Slpg { Write-Verbose busy -Verbose; while ($true) {} } { $_ } -Rows 3 -Columns 1'
        }
    ) {
        $shell = New-Shell $Script
        $null = $shell.BeginInvoke()
        while (-not $shell.Streams.Verbose.Count -and $shell.InvocationStateInfo.State -eq 'Running') {
            Start-Sleep -Milliseconds 20
        }
        $shell.Stop()

        $shell.InvocationStateInfo.State | Should -Be 'Stopped'
        $shell.Streams.Error | Should -BeNullOrEmpty
    }

    It 'takes <Name> for an error that a script can catch' -ForEach @(
        @{ Name = 'a cancelled objective'; Script = 'Invoke-Slpg ([TimedOutObjective]::new()) -Rows 3 -Columns 1' }
        @{ Name = 'a cancelled check'; Script = 'Test-SlpgGradient ([TimedOutObjective]::new()) -Rows 3 -Columns 1' }
        @{ Name = 'cancelled input'; Script = 'Import-SlpgData ([TimedOutRows]::new())' }
        @{
            Name   = 'a block that throws a cancellation'
            Script = 'Invoke-Slpg { throw [OperationCanceledException]::new() } { $_ } -Rows 3 -Columns 1'
        }
        @{
            Name   = 'a block that stops the pipeline'
            Script = '$stop = [System.Management.Automation.PipelineStoppedException]::new()
                Invoke-Slpg { throw $stop } { $_ } -Rows 3 -Columns 1'
        }
    ) {
        # A silent end would take Pester with it, so the script has a runspace of its own.
        $shell = New-Shell "try { $Script } catch { `$_.FullyQualifiedErrorId }"
        "$($shell.Invoke())" | Should -Match '^(UnexpectedCancellation|FunctionFailed),'
    }
}

Describe 'Progress' {
    It 'is reported on long work, and completed' {
        $shell = New-Shell '
            $slow = { Start-Sleep -Milliseconds 40; $_[0, 0] }
            Invoke-Slpg $slow { New-SlpgMatrix 1, 0, 0 } -Rows 3 -Columns 1'
        $null = $shell.Invoke()

        $shell.Streams.Progress.StatusDescription -like 'Iteration*' | Should -Not -BeNullOrEmpty
        $shell.Streams.Progress[-1].RecordType | Should -Be 'Completed'
    }
}

Describe '-TimeLimit' {
    It 'is shared by piped covariances' {
        $covariance = New-CovarianceMatrix $Wine -Standardize
        $endless = @{ Gamma = 0.1; Starts = 1000000; TimeLimit = 0.3; WarningAction = 'Ignore' }
        $models = $covariance, $covariance | Invoke-SparsePca @endless

        $models[1].StopReason | Should -Be 'TimeLimit'
        $models[1].Iterations | Should -Be 0
    }

    It 'is shared by piped molecules' {
        $twoFiles = {
            $Water
            Start-Sleep -Milliseconds 300
            $Water
        }
        $results = & $twoFiles | Invoke-KohnSham -Cell 4 -Cutoff 3 -TimeLimit 0.3 -WarningAction Ignore

        $results[1].StopReason | Should -Be 'TimeLimit'
        $results[1].Iterations | Should -Be 0
    }

    It 'does not count the reading' {
        $slowRows = {
            Import-Csv $Wine
            Start-Sleep -Seconds 2
        }
        (& $slowRows | Invoke-SparsePca -Standardize -Gamma 0.1 -TimeLimit 2).Iterations | Should -BeGreaterThan 0
    }
}
