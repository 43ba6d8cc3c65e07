<h1>Waveport</h1>
