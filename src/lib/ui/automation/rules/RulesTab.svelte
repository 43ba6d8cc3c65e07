<script lang="ts">
  import { EmptyState } from '../../kit';
</script>

<EmptyState title="No rules yet">A rule commands devices when something happens.</EmptyState>
