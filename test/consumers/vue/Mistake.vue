<template>
  <!-- @vue-expect-error The typings know that a scale is no boolean. -->
  <far-canvas :scale="true" />
</template>
